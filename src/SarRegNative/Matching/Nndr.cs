namespace SarRegNative;

/// <summary>Matching by nearest-neighbour distance ratio.</summary>
internal static class Nndr
{
    /// <summary>Enough neighbours to get past one corner's copies at other scales and angles.</summary>
    private const int Depth = 5;

    public static Match[] Find(DescribedPoints reference, DescribedPoints sensed, double maxRatio, Compute compute)
    {
        using var neighbours = new Neighbours(sensed.Descriptors, reference.Descriptors, Depth, compute);
        var matches = new List<Match>();
        for (int query = 0; query < sensed.Keypoints.Length && reference.Keypoints.Length >= Depth; query++)
        {
            // The rival is the nearest descriptor somewhere else. If all are here, the last is a safe stand-in.
            int nearest = neighbours.Index(query, 0), rival = 1;
            while (rival < Depth - 1 && reference.Keypoints[neighbours.Index(query, rival)].IsSamePlace(reference.Keypoints[nearest]))
            {
                rival++;
            }

            float distance = neighbours.Distance(query, 0), ratio = distance / neighbours.Distance(query, rival);
            if (ratio <= maxRatio)
            {
                matches.Add(new(query, nearest, distance, ratio));
            }
        }

        return [.. matches];
    }
}
