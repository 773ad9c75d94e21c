namespace Commonwatt.Files;

/// <summary>A setting that a sweep varies, with the values to try, as they are written.</summary>
internal sealed record SweepAxis(string Key, string[] Values)
{
    /// <summary>Reads <c>KEY=V1,V2</c>. A value that is given twice counts once.</summary>
    /// <exception cref="InputException">The key or a value is missing.</exception>
    public static SweepAxis Parse(string text)
    {
        var equalsSign = text.IndexOf('=');
        var values = SplitValues(text[(equalsSign + 1)..]);
        if (equalsSign <= 0 || values.Contains(""))
        {
            throw new InputException(
                $"--vary is {UserText.Quote(text)}. Write KEY=V1,V2, such as plants.scale=0.5,1,2."
            );
        }

        return new SweepAxis(text[..equalsSign].Trim(), [.. values.Distinct()]);
    }

    /// <summary>A value may be a list, a table or a text, so commas in brackets or quotes split nothing.</summary>
    private static List<string> SplitValues(string text)
    {
        var values = new List<string>();
        var valueStart = 0;
        var openBrackets = 0;
        var isQuoted = false;

        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '"')
                isQuoted = !isQuoted;

            if (isQuoted)
                continue;

            switch (text[i])
            {
                case '[' or '{':
                    openBrackets++;
                    break;
                case ']' or '}':
                    openBrackets--;
                    break;
                case ',' when openBrackets == 0:
                    values.Add(text[valueStart..i].Trim());
                    valueStart = i + 1;
                    break;
            }
        }

        values.Add(text[valueStart..].Trim());
        return values;
    }
}
