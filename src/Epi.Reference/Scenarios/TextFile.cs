using System.Text;
using System.Text.Unicode;

namespace Epi.Reference.Scenarios;

/// <summary>The one place where users' files are opened and decoded.</summary>
internal static class TextFile
{
    /// <summary>Reads a file or a pipe, and refuses one that is too large before holding more than the limit.</summary>
    public static ArraySegment<byte> ReadBytes(string path, int limit)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{path} is a folder, but a file is needed. Name a file in it.");
        }

        try
        {
            // A spreadsheet program may still hold the file open.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return ReadBytes(stream, path, limit);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path} does not exist. Check the path.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or (ArgumentException and not InputException))
        {
            throw new InputException($"'{path}' cannot be read: {error.Message}", error);
        }
    }

    /// <summary>
    /// Decodes by the byte-order mark; without one, as UTF-16 if every other byte is zero, else UTF-8, else Windows-1252.
    /// </summary>
    public static StreamReader Decode(ArraySegment<byte> bytes)
    {
        var encoding = bytes.AsSpan() switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            var all when Utf8.IsValid(all) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        return new(
            new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false), encoding, detectEncodingFromByteOrderMarks: true);
    }

    private static ArraySegment<byte> ReadBytes(Stream stream, string name, int limit)
    {
        var known = stream.CanSeek ? stream.Length : 0;
        using var content = new MemoryStream(known <= limit ? (int)known : throw TooLarge());
        var chunk = new byte[1 << 16];
        while (stream.Read(chunk) is > 0 and var count)
        {
            content.Write(chunk, 0, content.Length + count <= limit ? count : throw TooLarge());
        }

        return new(content.GetBuffer(), 0, (int)content.Length);

        InputException TooLarge() =>
            new($"{name} is larger than the limit of {limit >> 20} MB. Check that it is the right file, or shorten it.");
    }
}
