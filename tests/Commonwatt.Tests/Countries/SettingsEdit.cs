namespace Commonwatt.Tests;

/// <summary>
/// Changes a community.toml as a reader would. A setting replaces the line with its key, or joins its table. A table
/// that the file lacks goes at the end.
/// </summary>
internal static class SettingsEdit
{
    public static List<string> Apply(string[] file, string[] changes)
    {
        var lines = file.ToList();

        // The line after the heading of the table that is being changed. The first settings have no heading.
        var tableStart = 0;
        foreach (var change in changes.Where(change => change != ""))
        {
            if (!IsHeading(change))
            {
                Set(lines, tableStart, change);
                continue;
            }

            if (!lines.Contains(change))
                lines.Add(change);

            tableStart = lines.IndexOf(change) + 1;
        }

        return lines;
    }

    private static void Set(List<string> lines, int tableStart, string setting)
    {
        var keyAndSign = setting[..(setting.IndexOf('=') + 1)];
        var tableLength = lines.Skip(tableStart).TakeWhile(line => !IsHeading(line)).Count();

        var index = lines.FindIndex(tableStart, tableLength, line =>
            line.StartsWith(keyAndSign, StringComparison.Ordinal)
        );
        if (index >= 0)
            lines[index] = setting;
        else
            lines.Insert(tableStart, setting);
    }

    private static bool IsHeading(string line) => line.StartsWith('[');
}
