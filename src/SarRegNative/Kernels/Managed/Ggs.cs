namespace SarRegNative;

internal sealed partial class ManagedKernels
{
    // Xiang et al., equation 3: R(p) = log(sum of W(d) I(p + d) / sum of W(d) I(p - d)).
    public void BiWindowRatio(Plane source, Plane window, Plane target, RowRange rows)
    {
        using var scratch = new Scratch();
        int radius = window.Width / 2, width = source.Width;
        Plane band = PadBand(source, rows, radius, scratch);
        Span<float> ahead = scratch.Floats(width), behind = scratch.Floats(width);
        for (int y = 0; y < rows.Count; y++)
        {
            ahead.Clear();
            behind.Clear();
            for (int j = 0; j < window.Height; j++)
            {
                for (int i = 0; i < window.Width; i++)
                {
                    if (window[i, j] != 0)
                    {
                        AddScaled(band.Row(y + j).Slice(i, width), window[i, j], ahead);
                        AddScaled(band.Row(y + 2 * radius - j).Slice(2 * radius - i, width), window[i, j], behind);
                    }
                }
            }

            Span<float> output = target.Row(rows.Start + y);
            for (int x = 0; x < width; x++)
            {
                output[x] = ahead[x] > 0 && behind[x] > 0 ? MathF.Log(ahead[x] / behind[x]) : 0;
            }
        }
    }

    /// <summary>A band of rows and <paramref name="radius"/> more pixels on every side, where the edges repeat.</summary>
    private static Plane PadBand(Plane source, RowRange rows, int radius, Scratch scratch)
    {
        Plane band = scratch.Plane(source.Width + 2 * radius, rows.Count + 2 * radius);
        for (int y = 0; y < band.Height; y++)
        {
            Span<float> from = source.Row(Math.Clamp(rows.Start + y - radius, 0, source.Height - 1)), to = band.Row(y);
            to[..radius].Fill(from[0]);
            from.CopyTo(to[radius..]);
            to[^radius..].Fill(from[^1]);
        }

        return band;
    }
}
