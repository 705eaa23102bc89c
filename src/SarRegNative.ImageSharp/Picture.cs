using System.Runtime.InteropServices;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Bmp;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;

namespace SarRegNative.ImageSharp;

/// <summary>A picture's samples, interleaved and in the machine's byte order. No ImageSharp type shows, so it loads only on use.</summary>
/// <param name="Width">The number of columns.</param>
/// <param name="Height">The number of rows.</param>
/// <param name="Channels">1 for grey, 2 for grey and alpha, 3 for RGB, 4 for RGB and alpha.</param>
/// <param name="Deep">Whether a sample has 16 bits rather than 8.</param>
/// <param name="Samples">The pixels, row by row.</param>
/// <param name="Transparent">The grey level that stands for no data.</param>
internal sealed record Picture(int Width, int Height, int Channels, bool Deep, byte[] Samples, int? Transparent = null)
{
    /// <summary>A picture is decoded whole, which takes twice this much memory.</summary>
    public const long MaxBytes = 1L << 30;

    /// <summary>More pixels than a byte of PNG, JPEG or run-length BMP can describe (Deflate's 1032 bytes of 8 pixels each).</summary>
    private const long MaxPixelsPerByte = 8300;

    /// <summary>Decodes PNG, JPEG or BMP.</summary>
    /// <exception cref="InvalidDataException">The picture is damaged or too large.</exception>
    public static Picture Decode(Stream stream)
    {
        Configuration codecs = Codecs();
        try
        {
            IImageInfo info = Image.Identify(codecs, stream, out var format) ?? throw new InvalidDataException("it is no PNG, JPEG or BMP");
            PngMetadata? png = format is PngFormat ? info.Metadata.GetPngMetadata() : null;
            bool deep = png?.BitDepth == PngBitDepth.Bit16;
            int channels = png?.ColorType switch
            {
                PngColorType.Grayscale => 1,
                PngColorType.GrayscaleWithAlpha => 2,
                null when format is JpegFormat => info.PixelType.BitsPerPixel == 8 ? 1 : 3,
                _ => 4,
            };
            long pixels = (long)info.Width * info.Height;
            if (pixels > MaxBytes / channels / (deep ? 2 : 1) || pixels > MaxPixelsPerByte * stream.Length)
            {
                throw new InvalidDataException(
                    $"{info.Width} x {info.Height} pixels are more than the file holds, or past the limit of 1 GiB");
            }

            stream.Position = 0;
            return (channels, deep) switch
            {
                (1, false) => Load<L8>(codecs, stream, 1, deep),
                (1, true) => Load<L16>(codecs, stream, 1, deep),
                (2, false) => Load<La16>(codecs, stream, 2, deep),
                (2, true) => Load<La32>(codecs, stream, 2, deep),
                (3, _) => Load<Rgb24>(codecs, stream, 3, deep),
                (_, false) => Load<Rgba32>(codecs, stream, 4, deep),
                _ => Load<Rgba64>(codecs, stream, 4, deep),
            };
        }
        catch (Exception e) when (e is not (InvalidDataException or IOException or OutOfMemoryException))
        {
            // On damaged input the decoders throw index and argument errors as well as their own.
            throw new InvalidDataException(e.Message.ReplaceLineEndings(" ").TrimEnd('.', ' '), e);
        }
    }

    public void EncodePng(Stream stream)
    {
        Action<Stream, PngColorType> save = (Channels, Deep) switch
        {
            (1, false) => Save<L8>,
            (1, true) => Save<L16>,
            (2, false) => Save<La16>,
            (2, true) => Save<La32>,
            (3, false) => Save<Rgb24>,
            (3, true) => Save<Rgb48>,
            (_, false) => Save<Rgba32>,
            _ => Save<Rgba64>,
        };
        PngColorType[] types = [PngColorType.Grayscale, PngColorType.GrayscaleWithAlpha, PngColorType.Rgb, PngColorType.RgbWithAlpha];
        save(stream, types[Channels - 1]);
    }

    /// <summary>Only these three codecs are registered: the others misread radar data or have known faults.</summary>
    private static Configuration Codecs() => new(new PngConfigurationModule(), new JpegConfigurationModule(), new BmpConfigurationModule());

    private static Picture Load<TPixel>(Configuration codecs, Stream stream, int channels, bool deep)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        codecs.ImageFormatsManager.SetDecoder(PngFormat.Instance, new PngDecoder { IgnoreMetadata = true });
        codecs.ImageFormatsManager.SetDecoder(JpegFormat.Instance, new JpegDecoder { IgnoreMetadata = true });
        using Image<TPixel> image = Image.Load<TPixel>(codecs, stream);
        var samples = new byte[image.Width * image.Height * channels * (deep ? 2 : 1)];
        image.CopyPixelDataTo(samples);
        PngMetadata png = image.Metadata.GetPngMetadata();
        int? transparent = channels > 1 ? null : deep ? png.TransparentL16?.PackedValue : png.TransparentL8?.PackedValue;
        return new(image.Width, image.Height, channels, deep, samples, transparent);
    }

    private void Save<TPixel>(Stream stream, PngColorType colour)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        using Image<TPixel> image = Image.LoadPixelData(Codecs(), MemoryMarshal.Cast<byte, TPixel>(Samples.AsSpan()), Width, Height);
        if (Transparent is { } level)
        {
            PngMetadata png = image.Metadata.GetPngMetadata();
            (png.HasTransparency, png.ColorType) = (true, colour);
            (png.TransparentL8, png.TransparentL16) = Deep ? ((L8?)null, (L16?)new L16((ushort)level)) : (new L8((byte)level), null);
        }

        image.Save(stream, new PngEncoder
        {
            ColorType = colour,
            BitDepth = Deep ? PngBitDepth.Bit16 : PngBitDepth.Bit8,
            CompressionLevel = PngCompressionLevel.Level3,
        });
    }
}
