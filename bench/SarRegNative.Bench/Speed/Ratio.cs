namespace SarRegNative.Bench;

/// <summary>A target: how many times as fast ours is as a yardstick. With several pairs of workloads, the median counts.</summary>
/// <param name="What">The row's title.</param>
/// <param name="Against">The yardstick's title.</param>
/// <param name="Target">The least ratio; 0 for a figure that is only stated.</param>
/// <param name="Pairs">Ours and the yardstick.</param>
/// <param name="Repeats">How many runs of the yardstick stand for one of ours.</param>
internal sealed record Ratio(string What, string Against, double Target, (Workload Ours, Workload Theirs)[] Pairs, double Repeats = 1)
{
    public Ratio(string what, string against, double target, Workload ours, Workload theirs, double repeats = 1)
        : this(what, against, target, [(ours, theirs)], repeats)
    {
    }

    /// <summary>
    /// A shared host's speed can change by half within seconds, so the two sides of a close ratio take turns. Workloads run
    /// in the order of their names, so each round goes through every ratio, and one busy spell cannot cover all of a ratio's rounds.
    /// </summary>
    public Ratio InTurns(int rounds)
    {
        (Workload ours, Workload theirs) = Pairs.Single();
        Workload Turn(Workload side, int round) => side with { Name = $"{round:00} {What} {Against} {side.Name}", Iterations = 3 };
        return this with { Pairs = [.. Enumerable.Range(0, rounds).Select(round => (Turn(ours, round), Turn(theirs, round)))] };
    }
}
