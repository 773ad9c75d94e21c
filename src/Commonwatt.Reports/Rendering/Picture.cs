namespace Commonwatt.Reports;

/// <summary>How much of a row a picture takes on a wide screen.</summary>
public enum PictureWidth
{
    Full,
    Half,
    Third,
}

/// <summary>What charts.js draws.</summary>
public abstract record Picture(string Title) : Block
{
    /// <summary>The decimal places to which a picture's values are written.</summary>
    protected const int Places = 4;

    public string Note { get; init; } = "";

    public PictureWidth Width { get; init; }

    /// <summary>Its data. The default encoder escapes whatever could end a script element.</summary>
    public abstract string Json();
}
