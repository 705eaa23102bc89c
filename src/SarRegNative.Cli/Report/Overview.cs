using System.Buffers;

namespace SarRegNative.Cli;

/// <summary>A part of an image, small enough for a page: means of <paramref name="Step"/> pixels square, from a corner on.</summary>
internal sealed record Overview(Raster Pixels, int X, int Y, int Step)
{
    private const int MostPixels = 1_400_000, LongestSide = 4096, Window = 512;

    /// <summary>The whole image, read once in windows.</summary>
    public static Overview Of(RasterSource source, ParallelOptions parallel)
    {
        double byArea = Math.Sqrt((double)source.Width * source.Height / MostPixels);
        int step = (int)Math.Ceiling(Math.Max(byArea, (double)Math.Max(source.Width, source.Height) / LongestSide));
        var means = new Raster((source.Width - 1) / step + 1, (source.Height - 1) / step + 1);
        int blocks = Math.Max(1, Window / step), columns = (means.Width - 1) / blocks + 1;

        // One row of windows at a time, so that a file in strips is decoded once.
        for (int top = 0; top < means.Height; top += blocks)
        {
            Parallel.For(0, columns, parallel, column => Average(source, step, means, column * blocks, top, blocks));
        }

        return new(means, 0, 0, step);
    }

    /// <summary>A square at full resolution, less what lies beyond the image; null when that is all of it.</summary>
    public static Overview? Crop(RasterSource source, int x, int y, int side)
    {
        if (x >= source.Width || y >= source.Height)
        {
            return null;
        }

        var crop = new Raster(Math.Min(side, source.Width - x), Math.Min(side, source.Height - y));
        source.Read(x, y, crop.Width, crop.Height, crop.Pixels.Span);
        return new(crop, x, y, 1);
    }

    private static void Average(RasterSource source, int step, Raster means, int left, int top, int blocks)
    {
        int width = Math.Min(blocks * step, source.Width - left * step), height = Math.Min(blocks * step, source.Height - top * step);
        float[] window = ArrayPool<float>.Shared.Rent(width * height);
        source.Read(left * step, top * step, width, height, window);
        for (int y = 0; y < height; y += step)
        {
            Span<float> target = means.Row(top + y / step)[left..];
            for (int x = 0; x < width; x += step)
            {
                (double sum, int count) = (0, 0);
                for (int row = y; row < Math.Min(height, y + step); row++)
                {
                    foreach (float value in window.AsSpan(row * width + x, Math.Min(step, width - x)))
                    {
                        if (float.IsFinite(value))
                        {
                            (sum, count) = (sum + value, count + 1);
                        }
                    }
                }

                target[x / step] = (float)(sum / count);
            }
        }

        ArrayPool<float>.Shared.Return(window);
    }
}
