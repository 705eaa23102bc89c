namespace SarRegNative.Evaluation;

/// <summary>How often a detector finds the same place in both images.</summary>
public sealed class Repeatability
{
    private readonly double[] distances;

    /// <summary>
    /// Measures how far each sensed keypoint lies from the nearest of the reference's. Copies at one position count once.
    /// </summary>
    /// <param name="reference">The reference's keypoints.</param>
    /// <param name="sensed">The sensed image's keypoints.</param>
    /// <param name="truth">The true transform.</param>
    /// <param name="referenceImage">Sensed keypoints that fall outside it, or on its no-data, cannot repeat and are left out.</param>
    public Repeatability(IEnumerable<Keypoint> reference, IEnumerable<Keypoint> sensed, Transform truth, RasterSource referenceImage)
    {
        ArgumentNullException.ThrowIfNull(reference);
        ArgumentNullException.ThrowIfNull(sensed);
        ArgumentNullException.ThrowIfNull(truth);
        ArgumentNullException.ThrowIfNull(referenceImage);
        Point2[] targets = [.. reference.Select(point => point.Position).Distinct().OrderBy(point => point.Y)];
        double[] rows = Array.ConvertAll(targets, point => point.Y);

        // In row order, so that a file is read once from top to bottom.
        IEnumerable<Point2> mapped = sensed.Select(point => point.Position).Distinct().Select(truth.Apply).OrderBy(point => point.Y);
        distances = [.. mapped.Where(point => HasData(referenceImage, point)).Select(point => Nearest(targets, rows, point))];
    }

    /// <summary>The number of sensed keypoints that could repeat.</summary>
    public int Keypoints => distances.Length;

    /// <summary>The share of them that have a reference keypoint within this many reference pixels; NaN when there are none.</summary>
    public double Within(double distance) => (double)distances.Count(found => found <= distance) / distances.Length;

    private static bool HasData(RasterSource image, Point2 point)
    {
        double x = Math.Floor(point.X + 0.5), y = Math.Floor(point.Y + 0.5);
        float value = float.NaN;
        if (x >= 0 && y >= 0 && x < image.Width && y < image.Height)
        {
            image.Read((int)x, (int)y, 1, 1, new(ref value));
        }

        return float.IsFinite(value);
    }

    private static double Nearest(Point2[] targets, double[] rows, Point2 point)
    {
        int found = Array.BinarySearch(rows, point.Y), start = found < 0 ? ~found : found;
        double least = double.PositiveInfinity;
        for (int i = start; i < rows.Length && rows[i] - point.Y < least; i++)
        {
            least = Math.Min(least, point.DistanceTo(targets[i]));
        }

        for (int i = start - 1; i >= 0 && point.Y - rows[i] < least; i--)
        {
            least = Math.Min(least, point.DistanceTo(targets[i]));
        }

        return least;
    }
}
