using System.IO.Compression;

namespace Commonwatt.Server;

/// <summary>Puts uploaded files, and those in uploaded archives, into a folder.</summary>
internal static class Unpacking
{
    public const long MaxBytes = 256L << 20;
    private const long MaxUnpackedBytes = 1L << 30;
    private const int MaxFiles = 5000;

    public static async Task<TempFolder> Of(IEnumerable<IFormFile> uploaded)
    {
        var (folder, bytes, count) = (new TempFolder(), 0L, 0);
        try
        {
            foreach (var file in uploaded.Where(file => file.FileName != ""))
            {
                await using var stream = file.OpenReadStream();
                if (!file.FileName.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
                {
                    await Save(Path.GetFileName(file.FileName.Replace('\\', '/')), file.Length, stream);
                    continue;
                }

                // A form's stream cannot seek as freely as an archive's reader expects.
                await using var archive = TempFolder.File();
                await stream.CopyToAsync(archive);
                using var zip = new ZipArchive(archive);
                foreach (
                    var entry in zip.Entries.Where(entry =>
                        entry.Name != "" && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal)
                    )
                )
                {
                    await Save(entry.FullName, entry.Length, entry.Open());
                }
            }

            return folder;
        }
        catch (Exception exception)
            when (exception is InputException or InvalidDataException or IOException or UnauthorizedAccessException)
        {
            folder.Dispose();
            throw exception as InputException
                ?? new InputException(
                    "The files cannot be unpacked: an archive is damaged, or two have one name. Upload them apart."
                );
        }

        async Task Save(string name, long length, Stream content)
        {
            if ((bytes += Math.Min(length, MaxUnpackedBytes + 1)) > MaxUnpackedBytes || ++count > MaxFiles)
            {
                throw new InputException(
                    $"The upload passes the limit of 1 GB unpacked or {MaxFiles} files. Upload it in parts."
                );
            }

            await using var copy = new FileStream(folder[name], FileMode.CreateNew);
            await content.CopyToAsync(copy);
        }
    }
}
