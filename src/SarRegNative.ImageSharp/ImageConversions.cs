using System.Numerics;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace SarRegNative.ImageSharp;

/// <summary>Converts between ImageSharp's images and rasters.</summary>
public static class ImageConversions
{
    /// <summary>The mean of red, green and blue, from 0 to 1, as amplitude. Fully transparent pixels become no-data.</summary>
    public static Raster ToRaster<TPixel>(this Image<TPixel> image)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        ArgumentNullException.ThrowIfNull(image);
        var raster = new Raster(image.Width, image.Height);
        image.ProcessPixelRows(rows =>
        {
            for (int y = 0; y < rows.Height; y++)
            {
                Span<TPixel> pixels = rows.GetRowSpan(y);
                Span<float> row = raster.Row(y);
                for (int x = 0; x < row.Length; x++)
                {
                    Vector4 colour = pixels[x].ToScaledVector4();
                    row[x] = colour.W > 0 ? (colour.X + colour.Y + colour.Z) / 3 : float.NaN;
                }
            }
        });
        return raster;
    }

    /// <summary>A grey image. No-data becomes transparent black.</summary>
    /// <param name="source">The pixels.</param>
    /// <param name="white">The amplitude that becomes white; larger ones clamp.</param>
    public static Image<TPixel> ToImage<TPixel>(this RasterSource source, float white = 1)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(white);
        var image = new Image<TPixel>(source.Width, source.Height);
        var row = new float[source.Width];
        image.ProcessPixelRows(rows =>
        {
            for (int y = 0; y < rows.Height; y++)
            {
                source.Read(0, y, row.Length, 1, row);
                Span<TPixel> pixels = rows.GetRowSpan(y);
                for (int x = 0; x < row.Length; x++)
                {
                    pixels[x].FromScaledVector4(float.IsNaN(row[x]) ? Vector4.Zero : new(new Vector3(Math.Clamp(row[x] / white, 0, 1)), 1));
                }
            }
        });
        return image;
    }
}
