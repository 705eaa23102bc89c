using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace SarRegNative.IO;

/// <summary>Reads text however it was saved: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and with any line ends.</summary>
internal static class TextFile
{
    public static string Read(string path, int limit = Limits.TextBytes)
    {
        using var stream = new FileStream(InputFile.OpenHandle(path), FileAccess.Read);
        return Read(stream, path, limit);
    }

    /// <summary>The text, with lines that end in a line feed. Bytes that are not UTF-8 are read as Windows-1252.</summary>
    public static string Read(Stream stream, string name, int limit = Limits.TextBytes)
    {
        using var content = new MemoryStream();
        using var chunk = new Rented<byte>(1 << 16);
        for (int count; (count = stream.Read(chunk.Span)) > 0;)
        {
            if ((stream.CanSeek ? stream.Length : content.Length + count) > limit)
            {
                throw Fault.In(name, $"it is past the limit of {limit >> 20} MiB for such a file.");
            }

            content.Write(chunk.Span[..count]);
        }

        string text = Decode(content.GetBuffer().AsSpan(0, (int)content.Length));
        return text.Contains('\0')
            ? throw Fault.In(name, text.StartsWith(
                "PK", StringComparison.Ordinal) ? "it is a workbook or an archive, not text. Save it as CSV." : "it is not a text file.")
            : text;
    }

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        string text = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32.GetString(bytes),
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode.GetString(bytes),
            [0xFE, 0xFF, ..] or [0, not 0, 0, _, ..] => Encoding.BigEndianUnicode.GetString(bytes),
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Mixed(bytes),
        };
        return text.TrimStart('\uFEFF').TrimEnd('\u001A').Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    /// <summary>A name without its case, spaces, hyphens and underscores, by which columns and fields are matched.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>Byte by byte, so that one stray byte does not garble the UTF-8 around it.</summary>
    private static string Mixed(ReadOnlySpan<byte> bytes)
    {
        Encoding western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var text = new StringBuilder();
        Span<char> letters = stackalloc char[2];
        while (!bytes.IsEmpty)
        {
            bool valid = Rune.DecodeFromUtf8(bytes, out Rune rune, out int length) == OperationStatus.Done;
            text.Append(letters[..(valid ? rune.EncodeToUtf16(letters) : western.GetChars(bytes[..1], letters))]);
            bytes = bytes[(valid ? length : 1)..];
        }

        return text.ToString();
    }
}
