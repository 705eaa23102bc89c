using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;
using SixLabors.ImageSharp.Processing.Processors.Quantization;

namespace SarRegNative.Cli;

/// <summary>
/// Two overlays side by side, in the report's colours: the reference in orange, the other image in blue, and agreement grey.
/// </summary>
internal static class BeforeAndAfter
{
    private const int Gap = 12;

    /// <summary>Writes a PNG. The three images have one size.</summary>
    public static void Write(Stream stream, Raster reference, Raster sensed, Raster aligned)
    {
        Stretch stretch = Stretch.For(reference);
        using var picture = new Image<Rgba32>(2 * reference.Width + Gap, reference.Height);
        foreach ((Raster other, int left) in new[] { (sensed, 0), (aligned, reference.Width + Gap) })
        {
            for (int y = 0; y < reference.Height; y++)
            {
                for (int x = 0; x < reference.Width; x++)
                {
                    byte red = stretch.Grey(reference[x, y]), blue = stretch.Grey(other[x, y]);
                    picture[left + x, y] = new(red, (byte)((red + blue) / 2), blue);
                }
            }
        }

        // Two grey levels span a plane of colours, which a small palette covers well.
        var palette = new WuQuantizer(new() { MaxColors = 128, Dither = null });
        picture.Save(
            stream,
            new PngEncoder
            {
                ColorType = PngColorType.Palette,
                Quantizer = palette,
                CompressionLevel = PngCompressionLevel.BestCompression,
            });
    }
}
