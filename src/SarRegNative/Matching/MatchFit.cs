namespace SarRegNative;

/// <summary>Fits a transform to keypoint matches, and decides whether it can be trusted.</summary>
internal sealed class MatchFit
{
    /// <summary>How far an inlier may be off, in working pixels.</summary>
    private const double Tolerance = 3;

    /// <summary>Neighbouring descriptors overlap, so false matches are not quite independent: demand far fewer than one false alarm.</summary>
    private const double MaxLogFalseAlarms = -8;

    private const int LeastInliers = 8;

    /// <summary>Keypoint errors are correlated between neighbours and scales, which least squares does not know. Measured on exact pairs.</summary>
    private const double ErrorInflation = 1.5;

    /// <summary>The largest expected error that passes, in working pixels.</summary>
    private const double MaxExpectedError = 1.25;

    private readonly Pyramid reference, sensed;
    private readonly Match[] matches;
    private readonly Correspondence[] points;
    private readonly double step, area;

    public MatchFit(Pyramid reference, Pyramid sensed, DescribedPoints inReference, DescribedPoints inSensed, Match[] all)
    {
        (this.reference, this.sensed) = (reference, sensed);
        step = inReference.Image.Grid.Step;
        matches = DistinctMatches.Of(inReference, inSensed, all);
        points = Array.ConvertAll(matches, match =>
        {
            Keypoint a = inSensed.Keypoints[match.Sensed], b = inReference.Keypoints[match.Reference];

            // A keypoint's position is less sure the larger its scale.
            return new Correspondence(inSensed.Image.Grid.ToImage.Apply(a.Position), inReference.Image.Grid.ToImage.Apply(b.Position), Weight.Isotropic(1 / (2 + b.Scale)));
        });
        area = CoveredArea(inReference.Keypoints) * step * step;
    }

    /// <summary>The affine transform that most matches agree with, if chance would not give it.</summary>
    public Transform? FindAffine(Estimator estimator, SearchLimits limits, Compute compute)
    {
        var solver = new AffineSolver();
        Transform? found = Consensus.Find(points, solver, estimator, Tolerance * step, limits.Admits, compute);
        return found is not null && IsSignificant(found, solver) ? found : null;
    }

    public Outcome Judge(TransformModel model, Estimator estimator, SearchLimits limits, Compute compute)
    {
        Transform? affine = FindAffine(estimator, limits, compute);
        bool mirrored = affine?.Tangent(default).Determinant < 0;
        ModelSolver solver = ModelSolver.For(model == TransformModel.Auto ? TransformModel.Affine : model, mirrored);

        // A matrix model has a consensus of its own; a polynomial grows from the affine one.
        Transform? start = model is TransformModel.Translation or TransformModel.Similarity or TransformModel.Projective
            ? Consensus.Find(points, solver, estimator, Tolerance * step, limits.Admits, compute)
            : affine;
        Transform? transform = start is null ? null : Polish(start, solver);
        if (transform is null || !IsSignificant(transform, solver) || !limits.Admits(transform))
        {
            return Failed(affine is null ? Failures.NoAgreement : solver.Parameters < 6 ? Failures.ModelMismatch(model) : Failures.TooLittleOverlap);
        }

        Correspondence[] inliers = Consensus.Inliers(points, transform, Tolerance * step);
        var overlap = new Overlap(reference, sensed, transform);
        double squares = 0, weighted = 0;
        foreach (Correspondence point in inliers)
        {
            squares += point.ResidualUnder(transform).SquaredDistanceTo(default);
            weighted += point.Weight.Of(point.ResidualUnder(transform));
        }

        // A shift is fixed by any bunch of matches, but only a spread of them shows that the pair is just shifted.
        ModelSolver general = solver.Parameters < 6 ? new AffineSolver() : solver;
        double unitVariance = weighted / Math.Max(1, 2 * inliers.Length - general.Parameters - 2);
        double error = ErrorInflation * Math.Sqrt(unitVariance * general.Variance(inliers, overlap.Probes));
        double reach = Math.Sqrt(general.Variance(inliers, overlap.Probes) * inliers.Average(point => point.Weight.XX));
        if (inliers.Length < Math.Max(LeastInliers, general.Parameters) || !(error <= MaxExpectedError * step && reach <= MaxExpectedError))
        {
            return Failed(IsNearlyInLine(inliers) ? Failures.OneDirection : Failures.TooLittleOverlap);
        }

        if (general != solver && Polish(affine ?? transform, general) is { } free)
        {
            double misfit = overlap.Gap(transform, free);
            error = double.Hypot(error, misfit);
            if (misfit > MaxExpectedError * step)
            {
                return Failed(Failures.ModelMismatch(model));
            }
        }

        return new(transform, new(inliers.Length, Math.Sqrt(squares / inliers.Length), error, overlap.CoverageBy(inliers)), null, TiePoints(transform));
    }

    private static bool IsNearlyInLine(Correspondence[] inliers)
    {
        var centre = new Point2(inliers.Average(point => point.Reference.X), inliers.Average(point => point.Reference.Y));
        Weight spread = inliers.Select(point => point.Reference.Minus(centre)).Aggregate(default(Weight), (sum, d) => sum.Plus(new(d.X * d.X, d.X * d.Y, d.Y * d.Y)));
        return spread.Determinant < 0.02 * spread.Trace * spread.Trace;
    }

    /// <summary>The area of the 16-pixel cells that hold a keypoint, or for sparse keypoints a cell each: where a false match can land.</summary>
    private static double CoveredArea(Keypoint[] keypoints)
    {
        const int Cell = 16;
        var cells = new HashSet<int>();
        foreach (Keypoint point in keypoints)
        {
            cells.Add((int)point.Y / Cell << 16 ^ (int)point.X / Cell);
        }

        return cells.Count * (double)(Cell * Cell);
    }

    /// <summary>The final fit: least squares on the inliers, reweighted so that those near the tolerance count for less.</summary>
    private Transform? Polish(Transform start, ModelSolver solver)
    {
        Transform? transform = Consensus.Optimize(points, start, solver, Tolerance * step);
        for (int pass = 0; pass < 4 && transform is not null; pass++)
        {
            Correspondence[] near = Consensus.Inliers(points, transform, 1.5 * Tolerance * step);
            foreach (ref Correspondence point in near.AsSpan())
            {
                double share = point.ResidualUnder(transform).SquaredDistanceTo(default) / (Tolerance * Tolerance * step * step);
                point = point with { Weight = point.Weight.Times(1 / (1 + 4 * share)) };
            }

            transform = solver.Fit(near);
        }

        return transform;
    }

    private bool IsSignificant(Transform transform, ModelSolver solver)
    {
        double[] errors = Array.ConvertAll(Consensus.Inliers(points, transform, Tolerance * step), point => point.ResidualUnder(transform).DistanceTo(default) / step);
        Array.Sort(errors);
        return Chance.OfMatches(errors, points.Length, solver.SampleSize, area / (step * step)) < MaxLogFalseAlarms;
    }

    private Outcome Failed(RegistrationFailure failure) => Outcome.Failed(failure, TiePoints(null));

    private TiePoint[] TiePoints(Transform? transform)
    {
        var tiePoints = new TiePoint[points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            Point2 residual = transform is null ? new(double.NaN, double.NaN) : points[i].ResidualUnder(transform);
            tiePoints[i] = new(points[i].Sensed, points[i].Reference, residual, 1 - matches[i].Ratio, residual.DistanceTo(default) < Tolerance * step);
        }

        return tiePoints;
    }
}
