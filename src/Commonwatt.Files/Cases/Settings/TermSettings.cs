namespace Commonwatt.Files;

/// <summary>
/// The settings that may change, as they stand on some days. A wrong one is noted as an error and gets its default.
/// </summary>
internal sealed class TermSettings
{
    private const string LocalFeeKey = "market.local_fee";
    private const string CapPriceKey = "grid.surplus_cap_price";

    /// <summary>The order of these lines is the order in which errors are reported.</summary>
    public TermSettings(Settings given, CaseDirectory directory)
    {
        Given = given;
        Design = DesignList.Chosen(given);
        Plants = PlantSettings.ReadAll(given, directory);

        LocalFees = ReadLocalFees(given);
        Support = ReadSupport(given);
        Billing = BillingRules.From(given);

        BuyPrice = ReadGridPrice(given, "buy_price");
        SellPrice = ReadGridPrice(given, "sell_price");
        SurplusCap = ReadSurplusCap(given);
        LocalTariffs = TariffSettings.ReadAll(given);

        given.RejectUnknown();
    }

    /// <summary>For how long the surplus cap holds: the setting <c>grid.surplus_cap</c>.</summary>
    private enum CapPeriod
    {
        None,
        Month,
    }

    /// <summary>The keys and values.</summary>
    public Settings Given { get; }

    public Design Design { get; }

    public IReadOnlyList<CasePlant> Plants { get; }

    public Tariff LocalFees { get; }

    public SupportRules Support { get; }

    public BillingRules Billing { get; }

    /// <summary>What members pay the grid.</summary>
    public Tariff BuyPrice { get; }

    /// <summary>What members get from the grid.</summary>
    public Tariff SellPrice { get; }

    public SurplusCap? SurplusCap { get; }

    public Dictionary<string, LocalTariff> LocalTariffs { get; }

    private static Tariff ReadLocalFees(Settings given)
    {
        var fees = given.Tariff(LocalFeeKey) ?? Tariff.Flat(0);
        if (!fees.IsFlat || fees[0] >= Price.Zero)
            return fees;

        var key = given.KeysUnder(LocalFeeKey).FirstOrDefault(LocalFeeKey);
        given.Reject(
            key,
            $"A fee cannot be negative. Give it a number from 0 to {Limits.Price}, with a decimal point."
        );
        return Tariff.Flat(0);
    }

    private static SupportRules ReadSupport(Settings given)
    {
        var support = SupportRules.From(given);
        if (support.Scheme == SupportScheme.PriceIntervention)
        {
            given.Reject(
                SupportRules.SchemeKey,
                "That is for \"commonwatt negotiate\". On metered data, use \"tariff\" or \"none\"."
            );
        }

        return support;
    }

    private static Tariff ReadGridPrice(Settings given, string name)
    {
        var key = $"grid.{name}";
        if (!given.KeysUnder(key).Any())
            given.Required(key, SettingsFile.Name, example: $"{name} = 0.10 under [grid]");

        return given.Tariff(key) ?? Tariff.Flat(0);
    }

    private static SurplusCap? ReadSurplusCap(Settings given)
    {
        var period = given.Choice<CapPeriod>("grid.surplus_cap");
        var price = given.Tariff(CapPriceKey);
        if (price is not null && given.Value("grid.surplus_cap") is null)
        {
            var key = given.KeysUnder(CapPriceKey).FirstOrDefault(CapPriceKey);
            given.Reject(key, "That is the price of a cap which is not set. Add surplus_cap = \"month\" under [grid].");
        }

        return period == CapPeriod.Month ? new SurplusCap(price) : null;
    }
}
