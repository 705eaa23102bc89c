using System.Collections;

namespace SarRegNative;

/// <summary>A result's tie points, in blocks that stay off the large-object heap.</summary>
internal sealed class TiePointList : IReadOnlyList<TiePoint>
{
    private const int Block = 1024;

    private readonly TiePoint[][] blocks;

    /// <summary>Asks for the points in order.</summary>
    public TiePointList(int count, Func<int, TiePoint> pointAt)
    {
        (Count, blocks) = (count, new TiePoint[(count + Block - 1) / Block][]);
        for (int i = 0; i < count; i++)
        {
            (blocks[i / Block] ??= new TiePoint[Math.Min(Block, count - i)])[i % Block] = pointAt(i);
        }
    }

    public int Count { get; }

    public TiePoint this[int index] =>
        (uint)index < Count ? blocks[index / Block][index % Block] : throw new ArgumentOutOfRangeException(nameof(index));

    public IEnumerator<TiePoint> GetEnumerator() => blocks.SelectMany(block => block).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
