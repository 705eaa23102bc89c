namespace SarRegNative;

/// <summary>Guards against repeating patterns: a confirmed transform stands only if it clearly beats every other that passes.</summary>
internal sealed class Rivals(Pyramid reference, Pyramid sensed, SearchLimits limits, Confirmation confirmation, Compute compute)
{
    /// <summary>Only a proposal with this share of the winner's score is worth confirming.</summary>
    private const double CloseShare = 0.6;

    /// <summary>The winner was picked from thousands, so its lead must be this many standard errors.</summary>
    private const double ClearLead = 5;

    private const int MaxRivals = 3, SearchSize = 256;

    private readonly WindowMatcher matcher = new(reference, sensed, compute);

    /// <summary>The transform that is clearly best, which may be a rival; null when there is none.</summary>
    /// <param name="first">The first transform that was confirmed.</param>
    /// <param name="score">Its proposal's score.</param>
    /// <param name="others">The proposals that follow it from the same source.</param>
    public Confirmed? Winner(Confirmed first, double score, List<Proposal> others)
    {
        using var activity = Tracing.Stage("judge");
        List<Confirmed> field = [first];
        var overlap = new Overlap(reference, sensed, first.Transform, first.Region);
        bool IsNew(Transform transform) => field.TrueForAll(known => overlap.Gap(known.Transform, transform) > 3 * first.Plan.Step);
        List<Proposal> rivals = ShiftedCopies(first, overlap);
        rivals.AddRange(others.FindAll(other => other.Score >= CloseShare * score).Take(MaxRivals));
        foreach (Proposal rival in rivals)
        {
            if (IsNew(rival.Transform) && confirmation.Confirm(rival) is { } passed && IsNew(passed.Transform) && limits.IsNear(passed.Transform.Apply(limits.SensedCentre), 0))
            {
                field.Add(passed);
            }
        }
        return field.Find(candidate => field.TrueForAll(other => ReferenceEquals(other, candidate) || Beats(candidate, other)));
    }

    /// <summary>Other shifts at which the middle of the overlap correlates nearly as well, at the resolution that convinced the judge.</summary>
    private List<Proposal> ShiftedCopies(Confirmed first, Overlap overlap)
    {
        (Point2 min, Point2 max) = overlap.Bounds;
        Point2 inSensed = first.Transform.ApplyInverse(overlap.Middle);
        Affine slope = Affine.Scaling(first.Plan.Step, first.Plan.Step);
        int size = Math.Max(max.X - min.X, max.Y - min.Y) / first.Plan.Step < 200 ? SearchSize / 2 : SearchSize;
        using var search = new ShiftSearch([new(reference, overlap.Middle, slope, size, size)], size, size, compute);
        var middle = new Thumbnail(sensed, inSensed, slope.Then(first.Transform.Tangent(inSensed).Inverse()), size * 5 / 8, size * 5 / 8);
        List<Placement> placements = search.Find(middle, MaxRivals + 1, placed => limits.IsNear(placed.Apply(limits.SensedCentre), 0));
        return placements.FindAll(placement => placement.Score >= CloseShare * placements[0].Score)
            .ConvertAll(placement => new Proposal(new MatrixTransform(placement.MovingToFixed), first.Region.Centre));
    }

    /// <summary>A paired test on the cells of the reference that both transforms cover, at two resolutions.</summary>
    private bool Beats(Confirmed a, Confirmed b)
    {
        double best = double.NegativeInfinity, worst = double.PositiveInfinity, step = Math.Max(a.Plan.Step, b.Plan.Step);
        foreach (double scale in new[] { step, Math.Max(step / 2, WindowPlan.FinestStep(a.Transform.Tangent(default))) })
        {
            Dictionary<(int, int), float> theirs = Scores(b, scale);
            double[] gaps = [.. Scores(a, scale).Where(cell => theirs.ContainsKey(cell.Key)).Select(cell => (double)cell.Value - theirs[cell.Key])];
            if (gaps.Length >= 12)
            {
                double mean = gaps.Average(), lead = mean / Math.Sqrt((gaps.Average(gap => (gap - mean) * (gap - mean)) + 1e-4) / gaps.Length);
                (best, worst) = (Math.Max(best, lead), Math.Min(worst, lead));
            }
        }
        return best > ClearLead && worst > 0;
    }

    private Dictionary<(int, int), float> Scores(Confirmed confirmed, double step) =>
        matcher.Measure(confirmed.Transform, new(reference, sensed, confirmed.Transform, confirmed.Region), new(step, 3, Precise: false), confirmed.Region)
            .Where(window => window.Cells == 1).ToDictionary(window => (window.Column, window.Row), window => window.Score);
}
