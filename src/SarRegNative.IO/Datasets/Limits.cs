namespace SarRegNative.IO;

/// <summary>What a header may claim. The manual states the same numbers.</summary>
internal static class Limits
{
    public const int Side = 1 << 20;
    public const int Bands = 1024;
    public const int Blocks = 1 << 22;
    public const int RowBytes = 64 << 20;
    public const int TileBytes = 1 << 30;
    public const int HeaderBytes = 1 << 20;
    public const int ControlPoints = 20_000;
    public const int TextBytes = 256 << 20;

    /// <summary>A layout with plain bands, once its numbers are checked.</summary>
    public static Layout Checked(string path, long width, long height, long bands, SampleType type)
    {
        if (width < 1 || height < 1 || bands < 1)
        {
            throw Fault.In(path, $"its header describes an empty image ({width} x {height} pixels, {bands} bands).");
        }

        if (width > Side || height > Side || bands > Bands || width * bands * type.Size() > RowBytes)
        {
            throw Fault.In(
                path, $"{width} x {height} pixels in {bands} bands are past the limit of {Side} a side, {Bands} bands and 64 MiB a row.");
        }

        var plain = new BandInfo[bands];
        Array.Fill(plain, new BandInfo());
        return new((int)width, (int)height, type, plain);
    }
}
