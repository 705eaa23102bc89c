namespace SarRegNative.IO;

/// <summary>
/// Writes uncompressed tiled GeoTIFF, a band at a time. Every tile's place is known beforehand, so threads write without waiting
/// and the file is the same for any number of them. Speckle hardly compresses.
/// </summary>
internal static class TiffWriter
{
    private const int Page = 4096;

    /// <summary>Classic TIFF's offsets have 32 bits. This leaves room for the header.</summary>
    private const long LargestClassic = 4_200_000_000;

    public static void Write(string path, Layout layout, bool overwrite, Action<int, ImageWriter.TileSink> produce)
    {
        int side = Math.Min(layout.Width, layout.Height) > 4096 ? 512 : 256, size = layout.Type.Size(), tileBytes = side * side * size;
        int across = (layout.Width + side - 1) / side, down = (layout.Height + side - 1) / side;
        long tiles = (long)across * down * layout.Bands.Length;
        if (tiles > Limits.Blocks)
        {
            throw Fault.In(path,
                $"{layout.Width} x {layout.Height} pixels in {layout.Bands.Length} bands are past the limit of {Limits.Blocks} tiles.");
        }

        TiffHeader header = Describe(layout, side, big: tiles * tileBytes > LargestClassic);
        header.Offsets(TiffTag.TileByteCounts, [.. Enumerable.Repeat((long)tileBytes, (int)tiles)]);
        header.Offsets(TiffTag.TileOffsets, new long[tiles]);
        long start = (header.ToBytes().Length + Page - 1L) / Page * Page;
        header.Offsets(TiffTag.TileOffsets, [.. Enumerable.Range(0, (int)tiles).Select(i => start + (long)i * tileBytes)]);

        using var file = new OutputFile(path, overwrite, start + tiles * tileBytes);
        file.Write(0, header.ToBytes());
        produce(side, (band, tile, samples) =>
        {
            long offset = start + (((long)band * down + tile.Y / side) * across + tile.X / side) * tileBytes;
            if (samples.Length == tileBytes)
            {
                file.Write(offset, samples);
                return;
            }

            using var padded = new Rented<byte>(tileBytes);
            padded.Span.Clear();
            Samples.Copy(samples, tile.Width * size, padded.Span, side * size, tile.Width * size, tile.Height);
            file.Write(offset, padded.Span);
        });
        file.Commit();
    }

    private static TiffHeader Describe(Layout layout, int side, bool big)
    {
        int bands = layout.Bands.Length;
        var extra = new ushort[bands - (layout.IsColour ? 3 : 1)];
        if (layout.HasAlpha)
        {
            extra[^1] = 2;
        }

        var header = new TiffHeader(big);
        header.Long(TiffTag.Width, layout.Width);
        header.Long(TiffTag.Height, layout.Height);
        header.Long(TiffTag.TileWidth, side);
        header.Long(TiffTag.TileHeight, side);
        header.Shorts(TiffTag.Compression, TiffCodec.None);
        header.Shorts(TiffTag.SamplesPerPixel, (ushort)bands);
        header.Shorts(TiffTag.PlanarConfiguration, (ushort)(bands > 1 ? 2 : 1));
        header.Shorts(TiffTag.Photometric, (ushort)(layout.Palette is not null ? 3 : layout.IsColour ? 2 : 1));
        header.Shorts(TiffTag.BitsPerSample, [.. Enumerable.Repeat((ushort)(8 * layout.Type.Size()), bands)]);
        header.Shorts(TiffTag.SampleFormat, [.. Enumerable.Repeat((ushort)TiffReader.FormatOf(layout.Type), bands)]);
        header.Shorts(TiffTag.ExtraSamples, extra);
        header.Text(TiffTag.GdalMetadata, GdalMetadata.Write(layout.Bands));
        header.Text(TiffTag.GdalNoData, layout.Bands[0].NoData is { } noData ? Numbers.Format(noData) : null);
        if (layout.Palette is { } palette)
        {
            // Packed indices are written as whole bytes, whose palette is longer.
            int colours = 1 << (8 * layout.Type.Size()), given = palette.Length / 3;
            header.Shorts(TiffTag.ColorMap,
                [.. Enumerable.Range(0, 3 * colours)
                .Select(i => i % colours < given ? palette[i / colours * given + i % colours] : default)]);
        }

        if (layout.Georeference is { } georeference)
        {
            GeoTiffTags.Write(header, georeference);
        }

        return header;
    }
}
