namespace Commonwatt.Files;

/// <summary>
/// The national rules, as the ordinary settings that <c>new --country</c> writes. The pages in docs/countries give
/// their sources, and say how far each is checked.
/// </summary>
internal static class Countries
{
    public static IReadOnlyList<Country> All { get; } =
    [
        new("AT", "Austria", "Europe/Vienna", "EUR", new Coordinates(48.2, 16.4), Austria()),
        new("CZ", "Czechia", "Europe/Prague", "CZK", new Coordinates(50.1, 14.4), Czechia()),
        new("ES", "Spain", "Europe/Madrid", "EUR", new Coordinates(40.4, -3.7), Spain()),
        new("FR", "France", "Europe/Paris", "EUR", new Coordinates(48.9, 2.4), France()),
        new("IT", "Italy", "Europe/Rome", "EUR", new Coordinates(41.9, 12.5), Italy()),
        new("CH", "Switzerland", "Europe/Zurich", "CHF", new Coordinates(46.9, 7.4), Switzerland()),
        new("DE", "Germany", "Europe/Berlin", "EUR", new Coordinates(52.5, 13.4), Germany()),
    ];

    /// <summary>The country with a code, in any letter case, or null.</summary>
    public static Country? WithCode(string code) =>
        All.FirstOrDefault(country => country.Code.Equals(code, StringComparison.OrdinalIgnoreCase));

    /// <summary>The country whose time zone this is, or null.</summary>
    public static Country? InZone(string? zoneId) => All.FirstOrDefault(country => country.TimeZone == zoneId);

    /// <summary>
    /// The country that the downloads of readings come from, or null if they name none or several. Prices do not
    /// count, as a market may span several countries.
    /// </summary>
    public static Country? SuggestedBy(IEnumerable<Download> downloads)
    {
        var readings = downloads.Where(download => !download.HoldsPrices);
        var homes = readings.Select(download => InZone(download.Zone?.Id)).OfType<Country>().Distinct().ToList();
        return homes.Count == 1 ? homes[0] : null;
    }

    private static StartingRules Austria() =>
        new()
        {
            Netting = false,
            Grid = """
                buy_price = 0.25
                sell_price = 0.06
                """,
            Design = """
                # The dynamic model shares pro rata to need. For the static model, write "static-key" and set the
                # column "share" of members.csv.
                design = "dynamic-key"
                """,
            Market = """
                local_fee = 0.0   # the grid's charge per local kWh. Leave it at 0 if the operator bills it itself
                """,
            Tables = """
                # What members pay the community per local kWh, and get from it. The community keeps the difference.
                # These prices are only examples.
                [tariffs.standard]
                buy_price = 0.12
                sell_price = 0.09
                monthly_fee = 0

                [billing]
                language = "de"
                vat_rate = 0.0   # such as 0.2, if the community charges VAT
                """,
        };

    private static StartingRules Czechia() =>
        new()
        {
            Netting = false,
            HasAbsoluteKeys = true,
            Grid = """
                buy_price = 6.0
                sell_price = 1.0
                """,
            Design = """
                design = "static-key"
                """,
            Market = """
                price = 3.0   # per shared kWh. It is only an example

                # How "static-key" follows the data centre EDC. Put the keys that you gave EDC in the column "share" of
                # members.csv, with 0.25 for 25%. They start as equal parts, and their sum must not pass 1.
                keys = "absolute"
                rounds = 5        # what a round leaves is shared again. Write 1 if your group has a single round
                step_kwh = 0.01   # each amount is rounded down to a multiple of this
                """,
        };

    private static StartingRules Spain() =>
        new()
        {
            Netting = true,
            IsHourly = true,
            GeneratorsArePlants = true,
            Grid = """
                buy_price = 0.22
                sell_price = 0.06
                # A month's surplus earns at most what that month's grid energy cost (Real Decreto 244/2019, art. 14).
                # If buy_price includes tolls and charges, give the price of the energy alone as surplus_cap_price.
                surplus_cap = "month"
                """,
            PlantNote = """
                # A shared plant's output is divided by the column "share" of members.csv. To use the distributor's file
                # of coefficients instead, add to the plant: coefficients = "coefficients.txt"
                """,
            Design = """
                design = "no-trade"   # each member has its part of the plant, and sells the rest of it to the grid
                """,
            Tables = """
                [billing]
                language = "es"
                vat_rate = 0.0   # such as 0.21, if the community charges VAT
                """,
            NextStep = "Put the sharing coefficients in the column \"share\" of members.csv, or name their file.",
        };

    private static StartingRules France() =>
        new()
        {
            Netting = false,
            Grid = """
                buy_price = 0.20
                sell_price = 0.04
                """,
            Design = """
                # The default key shares pro rata to consumption (Code de l'énergie, D315-6). For fixed coefficients,
                # write "static-key", add keys = "absolute", and put them in the column "share" of members.csv, with
                # 0.25 for 25%. Under either key, a column "priority" has rank 1 served first.
                design = "dynamic-key"
                """,
            Market = """
                price = 0.13      # per local kWh. It is only an example
                local_fee = 0.0   # the grid's charge per local kWh. Leave it at 0 if the supplier bills it
                """,
            Tables = """
                [billing]
                language = "fr"
                vat_rate = 0.0   # such as 0.2, if the community charges VAT
                """,
        };

    /// <summary>
    /// The premium is base + max(0, 0.18 - zonal price), up to base + 0.04. With the region's extra and the refund,
    /// that is the line (base + extra + refund + 0.18) - zonal price, between a floor and a cap that lie 0.04 apart.
    /// </summary>
    private static StartingRules Italy() =>
        new()
        {
            Netting = false,
            IsHourly = true,
            Grid = """
                buy_price = 0.25
                sell_price = 0.10
                """,
            Design = """
                design = "virtual-sharing"   # no grid bill changes, and each hour's shared energy earns the incentive
                """,
            Market = """

                # The incentive per shared kWh is GSE's premium, which falls as the zonal price rises, plus a network
                # refund of 0.01057. The refund is set anew each year: move add, floor and cap by any difference.
                #
                # TO DO: price = 0.11 is only an example of the zonal price. Replace it with your zone's prices, either
                # as file = "zonal.csv", a download from ENTSO-E, or as column = "zonal", a column of prices.csv.
                incentive = { price = 0.11, factor = -1, add = 0.27057, floor = 0.09057, cap = 0.13057 }

                # Those are the rates for a plant of up to 200 kW in the south. Take your own from this list. Only solar
                # plants get the higher rates of the centre and the north.
                #   up to 200 kW, south:    add = 0.27057, floor = 0.09057, cap = 0.13057
                #   up to 200 kW, centre:   add = 0.27457, floor = 0.09457, cap = 0.13457
                #   up to 200 kW, north:    add = 0.28057, floor = 0.10057, cap = 0.14057
                #   up to 600 kW, south:    add = 0.26057, floor = 0.08057, cap = 0.12057
                #   up to 600 kW, centre:   add = 0.26457, floor = 0.08457, cap = 0.12457
                #   up to 600 kW, north:    add = 0.27057, floor = 0.09057, cap = 0.13057
                #   above 600 kW, south:    add = 0.25057, floor = 0.07057, cap = 0.11057
                #   above 600 kW, centre:   add = 0.25457, floor = 0.07457, cap = 0.11457
                #   above 600 kW, north:    add = 0.26057, floor = 0.08057, cap = 0.12057
                # Grants, and the rule for sharing above 55%, are not modelled.

                # The community's own rules say who gets the incentive. It keeps what these two parts leave.
                incentive_to_consumers = 0.5
                incentive_to_producers = 0.5
                """,
            NextStep =
                "The incentive rests on an example of the zonal price. In community.toml, put your zone's prices "
                + "and your plant's rates into market.incentive.",
        };

    private static StartingRules Switzerland() =>
        new()
        {
            Netting = false,
            Grid = """
                buy_price = 0.28
                sell_price = 0.08
                """,
            Design = """
                design = "dynamic-key"   # local energy is shared pro rata to need
                """,
            Market = """
                price = 0.20             # per local kWh. It is only an example
                """,
            Tables = """
                [billing]
                grid_energy = true   # the community is the grid's one customer, and bills that energy on to its members
                language = "de"      # or "fr"
                vat_rate = 0.0       # such as 0.081, if the community charges VAT
                """,
        };

    private static StartingRules Germany() =>
        new()
        {
            Grid = """
                buy_price = 0.35
                sell_price = 0.08
                """,
            Design = """
                # The contract names the key (EnWG §42b). This one shares pro rata to consumption. For fixed parts,
                # write "static-key" and set the column "share" of members.csv. Where no key is agreed, they are equal.
                design = "dynamic-key"
                """,
            Market = """
                price = 0.20   # per local kWh. It is only an example
                """,
            Tables = """
                [billing]
                language = "de"
                vat_rate = 0.0   # such as 0.19, if the plant's operator charges VAT
                """,
        };
}
