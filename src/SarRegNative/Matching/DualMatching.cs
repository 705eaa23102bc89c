namespace SarRegNative;

/// <summary>Keeps the matches that pass the distance ratio test in both directions.</summary>
internal static class DualMatching
{
    public static Match[] Find(DescribedPoints reference, DescribedPoints sensed, double maxRatio, Compute compute)
    {
        using var scratch = new Scratch();
        Match[] forward = Nndr.Find(reference, sensed, maxRatio, compute);

        // Only the keypoints that were chosen need to look back.
        Plane rows = scratch.Packed(reference.Descriptors.Width, forward.Length);
        for (int i = 0; i < forward.Length; i++)
        {
            reference.Descriptors.Row(forward[i].Reference).CopyTo(rows.Row(i));
        }

        var chosen = new DescribedPoints(reference.Image, Array.ConvertAll(forward, match => reference.Keypoints[match.Reference]), rows);
        var matches = new List<Match>();
        foreach (Match back in Nndr.Find(reference: sensed, sensed: chosen, maxRatio, compute))
        {
            Match match = forward[back.Sensed];
            if (sensed.Keypoints[back.Reference].IsSamePlace(sensed.Keypoints[match.Sensed]))
            {
                matches.Add(match with { Ratio = Math.Max(match.Ratio, back.Ratio) });
            }
        }

        return [.. matches];
    }
}
