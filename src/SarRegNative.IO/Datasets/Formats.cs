namespace SarRegNative.IO;

/// <summary>Tells a file's format by its content, and opens it.</summary>
internal static class Formats
{
    public static Dataset Open(string path)
    {
        var file = new InputFile(path);
        try
        {
            return file.Head(1024) switch
            {
                [] => throw Fault.In(path, "the file is empty. Download or copy it again."),
                [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] => TiffReader.Open(file)!,
                [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => PictureDataset.Open(file, "PNG"),
                [0xFF, 0xD8, 0xFF, ..] => PictureDataset.Open(file, "JPEG"),
                [(byte)'B', (byte)'M', ..] => PictureDataset.Open(file, "BMP"),
                _ => throw Fault.In(path, "it is not an image in a known format."),
            };
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
