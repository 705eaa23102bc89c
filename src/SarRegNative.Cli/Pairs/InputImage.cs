using System.Diagnostics;
using SarRegNative.IO;

namespace SarRegNative.Cli;

/// <summary>An open image, and its pixels: in memory if it is small, and read in windows otherwise.</summary>
internal sealed record InputImage(RasterFile File, RasterSource Pixels, TimeSpan ReadTime) : IDisposable
{
    /// <summary>72 MB of floats. The registration would keep a copy of an image this small anyway.</summary>
    private const int LargestInMemory = 18_000_000;

    public static InputImage Open(string path, ReadOptions? options = null)
    {
        long start = Stopwatch.GetTimestamp();
        RasterFile file = RasterFile.Open(path, options);
        try
        {
            return new(file, (long)file.Width * file.Height <= LargestInMemory ? file.ToRaster() : file, Stopwatch.GetElapsedTime(start));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public void Dispose() => File.Dispose();
}
