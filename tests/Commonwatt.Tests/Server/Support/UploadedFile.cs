using System.IO.Compression;
using System.Text;

namespace Commonwatt.Tests;

/// <summary>A file that an operator uploads.</summary>
internal sealed record UploadedFile(string Name, byte[] Bytes)
{
    public UploadedFile(string name, string text)
        : this(name, Encoding.UTF8.GetBytes(text)) { }

    /// <summary>An archive that holds a folder itself, and not only its files, as a file manager makes it.</summary>
    public static UploadedFile Zip(string name, string folder)
    {
        using var zip = new MemoryStream();
        ZipFile.CreateFromDirectory(folder, zip, CompressionLevel.Fastest, includeBaseDirectory: true);
        return new UploadedFile(name, zip.ToArray());
    }
}
