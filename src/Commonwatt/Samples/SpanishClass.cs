namespace Commonwatt;

/// <summary>The classes of the Spanish market's consumers, by which its links and its study group them.</summary>
internal static class SpanishClass
{
    /// <summary>Stands before the class of a consumer who has solar panels.</summary>
    public const string Solar = "solar-";

    public const string LowIncome = "low-income";
    public const string Household = "household";
    public const string SolarHousehold = Solar + Household;
    public const string Store = "store";
    public const string SolarStore = Solar + Store;
    public const string Mall = "mall";
    public const string Factory = "factory";
}
