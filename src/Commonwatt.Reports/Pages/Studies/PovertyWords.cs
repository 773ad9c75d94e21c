namespace Commonwatt.Reports;

/// <summary>The names that the reports on support against energy poverty share.</summary>
internal static class PovertyWords
{
    public const string Title = "Support against energy poverty";

    public static string NameOf(Architecture architecture) => Words.Label(Keyword.Of(architecture));

    public static string NameOf(AgentGroup group) => Words.Label(Keyword.Of(group));

    public static string NameOf(SupportScheme scheme) =>
        scheme == SupportScheme.None ? "Free market" : Words.Label(Keyword.Of(scheme));

    /// <summary>A scheme in one word, for a crowded axis.</summary>
    public static string ShortNameOf(SupportScheme scheme) =>
        scheme switch
        {
            SupportScheme.None => "free",
            SupportScheme.Tariff => "tariff",
            _ => "intervention",
        };
}
