namespace SarRegNative;

/// <summary>Keeps the strongest keypoints, spread over the image so that one bright town cannot take them all.</summary>
internal static class KeypointBudget
{
    private const int PointsInCell = 40;

    /// <summary>Takes each grid cell's strongest point, then each cell's second, and so on. The result is in reading order.</summary>
    public static Keypoint[] Select(IEnumerable<Keypoint> candidates, int budget, Plane image)
    {
        Keypoint[] points = [.. candidates];
        var keys = new long[points.Length];
        if (points.Length > budget)
        {
            Sort(points, keys, i => -(long)BitConverter.SingleToInt32Bits(Math.Abs(points[i].Response)));
            int size = (int)Math.Max(1, Math.Sqrt((double)image.Width * image.Height * PointsInCell / budget));
            int columns = image.Width / size + 1;
            int[] taken = new int[columns * (image.Height / size + 1)];
            Sort(points, keys, i => taken[(int)points[i].Y / size * columns + (int)points[i].X / size]++);
            points = points[..budget];
        }

        Sort(points, keys, i => (int)points[i].Y);
        return points;
    }

    /// <summary>A stable sort.</summary>
    private static void Sort(Keypoint[] points, long[] keys, Func<int, long> key)
    {
        for (int i = 0; i < points.Length; i++)
        {
            keys[i] = (key(i) << 32) + i;
        }

        keys.AsSpan(0, points.Length).Sort(points.AsSpan());
    }
}
