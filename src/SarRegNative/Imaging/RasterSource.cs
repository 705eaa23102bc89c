namespace SarRegNative;

/// <summary>
/// An image that is read in windows, so that it need not fit in memory. Pixels are float amplitude; NaN means no data.
/// </summary>
public abstract class RasterSource
{
    /// <summary>Creates a source of the given size in pixels.</summary>
    protected RasterSource(int width, int height)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(height);
        Width = width;
        Height = height;
    }

    /// <summary>The number of columns.</summary>
    public int Width { get; }

    /// <summary>The number of rows.</summary>
    public int Height { get; }

    /// <summary>Reads a window that lies inside the image. Safe to call from several threads at once.</summary>
    /// <param name="x">The window's first column.</param>
    /// <param name="y">The window's first row.</param>
    /// <param name="width">The window's columns.</param>
    /// <param name="height">The window's rows.</param>
    /// <param name="destination">Receives the rows one after another, <paramref name="width"/> values each.</param>
    public void Read(int x, int y, int width, int height, Span<float> destination)
    {
        if (x < 0 || y < 0 || width < 0 || height < 0 || width > Width - x || height > Height - y)
        {
            throw new ArgumentException($"The window {width} x {height} at ({x}, {y}) is not inside the {Width} x {Height} image.");
        }

        ArgumentOutOfRangeException.ThrowIfLessThan(destination.Length, (long)width * height, nameof(destination));
        if (width > 0 && height > 0)
        {
            ReadWindow(x, y, width, height, destination[..(width * height)]);
        }
    }

    /// <summary>Reads the whole image into memory.</summary>
    public Raster ToRaster()
    {
        var raster = new Raster(Width, Height);
        Read(0, 0, Width, Height, raster.Pixels.Span);
        return raster;
    }

    /// <summary>
    /// Fills <paramref name="destination"/> with a window that is already checked and not empty. Called from several threads at once.
    /// </summary>
    protected abstract void ReadWindow(int x, int y, int width, int height, Span<float> destination);
}
