namespace SarRegNative;

/// <summary>
/// Proposes transforms from SAR-SIFT matches, plain and mirrored. One match fixes a similarity through its scale and angle;
/// the matches that agree with it then grow an affine. That survives inlier rates that drawing three at a time does not.
/// </summary>
internal static class KeypointProposals
{
    private const int Seeds = 300, LeastSupport = 4, Kept = 4;
    private const double MaxRatio = 0.95, MaxTurn = 0.5, MaxZoom = 1.6;

    /// <summary>A seed's similarity may miss another match by this share of their distance, which allows for unequal stretch.</summary>
    private const double Slack = 0.3;

    /// <summary>In working pixels.</summary>
    private const double Tolerance = 5;

    public static List<Proposal> From(DescribedPoints reference, DescribedPoints sensed, SearchLimits limits, Compute compute)
    {
        var proposals = new List<Proposal>();
        foreach (bool mirrored in (bool[])[false, true])
        {
            DescribedPoints moving = mirrored ? RatioDescriptor.Mirror(sensed) : sensed;
            Frame[] frames = Array.ConvertAll(
                DistinctMatches.Of(reference, moving, Nndr.Find(reference, moving, MaxRatio, compute)),
                match => Frame.Of(reference, sensed, match, mirrored));
            Correspondence[] points = Array.ConvertAll(frames, frame => frame.Point);
            double tolerance = Tolerance * reference.Image.Grid.Step;
            proposals.AddRange(
                compute.Map(Math.Min(Seeds, frames.Length), seed => Grow(frames[seed], frames, points, mirrored, tolerance))
                    .OfType<Proposal>());
        }

        var best = new List<Proposal>();
        foreach (Proposal proposal in proposals.Where(p => limits.Admits(p.Transform)).OrderByDescending(p => p.Score))
        {
            Point2 anchor = proposal.Anchor!.Value, inSensed = proposal.Transform.ApplyInverse(anchor);
            if (best.Count < Kept
                && !best.Exists(better => better.Transform.Apply(inSensed).DistanceTo(anchor) < 4 * Tolerance * reference.Image.Grid.Step))
            {
                best.Add(proposal);
            }
        }

        return best;
    }

    private static Proposal? Grow(Frame seed, Frame[] frames, Correspondence[] points, bool mirrored, double tolerance)
    {
        var near = new List<Correspondence>();
        foreach (ref readonly Frame other in frames.AsSpan())
        {
            double allowed = 2 * tolerance + Slack * other.Point.Reference.DistanceTo(seed.Point.Reference);
            if (seed.Similarity.Apply(other.Point.Sensed).SquaredDistanceTo(other.Point.Reference) < allowed * allowed
                && Math.Abs(Math.IEEERemainder(other.Turn - seed.Turn, Math.Tau)) < MaxTurn
                && other.Zoom < seed.Zoom * MaxZoom && seed.Zoom < other.Zoom * MaxZoom)
            {
                near.Add(other.Point);
            }
        }

        // The seed and any one other match fix a better similarity. Take the one that most of the rest agree with.
        ModelSolver similarity = new SimilaritySolver(mirrored), affine = new AffineSolver();
        Correspondence[] candidates = [.. near], support = [];
        foreach (Correspondence other in candidates.AsSpan(0, near.Count < LeastSupport ? 0 : Math.Min(near.Count, 12)))
        {
            if (similarity.Fit([seed.Point, other]) is { } guess && Consensus.Inliers(candidates, guess, 3 * tolerance) is var agreeing
                && agreeing.Length > support.Length)
            {
                support = agreeing;
            }
        }

        if (support.Length < LeastSupport || similarity.Fit(support) is not { } start)
        {
            return null;
        }

        Transform grown = Consensus.Optimize(candidates, start, support.Length > LeastSupport + 1 ? affine : similarity, tolerance);
        int count = Consensus.Inliers(points, grown, tolerance).Length;
        return count < LeastSupport ? null : new(grown, seed.Point.Reference, count);
    }

    /// <summary>A match, with the similarity that its two keypoints imply.</summary>
    private readonly record struct Frame(Correspondence Point, Affine Similarity, double Turn, double Zoom)
    {
        public static Frame Of(DescribedPoints reference, DescribedPoints sensed, Match match, bool mirrored)
        {
            Keypoint from = sensed.Keypoints[match.Sensed], to = reference.Keypoints[match.Reference];
            var point = new Correspondence(
                sensed.Image.Grid.ToImage.Apply(from.Position), reference.Image.Grid.ToImage.Apply(to.Position), Weight.Isotropic(1));
            double turn = mirrored ? to.Angle + from.Angle : to.Angle - from.Angle;
            double zoom = to.Scale * reference.Image.Grid.Step / (from.Scale * sensed.Image.Grid.Step);
            return new(
                point,
                Affine.Scaling(1, mirrored ? -1 : 1).Then(Affine.Turn(turn, zoom)).Through(point.Sensed, point.Reference),
                turn,
                zoom);
        }
    }
}
