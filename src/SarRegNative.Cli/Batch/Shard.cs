namespace SarRegNative.Cli;

/// <summary>Every Nth pair, from the Ith. Shard 0 is shard N, so a scheduler may count from 0 or from 1.</summary>
internal sealed record Shard(int Index, int Count)
{
    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, out int index) && int.TryParse(second, out int count)
        && count > 0 && index >= 0 && index <= count
            ? new(index, count)
            : throw new ArgumentException($"--shard cannot be '{text}'. It must be I/N with I at most N, such as 3/8.");

    public T[] Of<T>(IEnumerable<T> all) => [.. all.Where((_, i) => (i + 1) % Count == Index % Count)];
}
