using System.Text.RegularExpressions;
using NodaTime;

namespace Commonwatt.Files;

/// <summary>A kind of download that is a table, known by its header.</summary>
/// <param name="Name">As <c>inspect</c> gives it.</param>
/// <param name="Home">The time zone that its files come from, and are read in when no other is given.</param>
internal abstract partial record Format(string Name, string? Home)
{
    public abstract bool HasHeader(string[] cells);

    public abstract Download Read(Table table, DateTimeZone zone);

    /// <summary>The id of a file's meter when it names none: its name, less what a browser adds to a second download.</summary>
    public static string IdOf(InputFile file) => IdOf(file.Path);

    public static string IdOf(string path) =>
        CopyMark().Replace(Names.Clean(Path.GetFileNameWithoutExtension(path)), "");

    public static bool Matches(string? text, string? pattern) =>
        text is not null
        && pattern is not null
        && text.Length < 400
        && Regex.IsMatch(text, pattern, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    protected static int Find(string[] header, string? pattern) =>
        Array.FindIndex(header, cell => Matches(cell, pattern));

    protected Download Holding(IEnumerable<Channel> channels, string? currency = null) =>
        new(Name, Home is null ? null : DateTimeZoneProviders.Tzdb[Home], [.. channels], currency);

    [GeneratedRegex(@"(?<=.)( ?\(\d+\)|( -)? (copy|kopie|copia|copie)( \(?\d+\)?)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex CopyMark();
}
