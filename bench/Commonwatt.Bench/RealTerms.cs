namespace Commonwatt.Bench;

/// <summary>
/// A year of 1,000 members with meters that change hands, no netting, prices by time of day, tariffs, priorities, the
/// monthly cap and a change in every month, beside the same readings with none of that.
/// </summary>
internal static class RealTerms
{
    private const int Members = 1000;

    private const string Settings = """
        time_zone = "UTC"

        [data]
        netting = false

        [grid]
        buy_price = { price = 0.25, windows = [{ days = "mon-fri", from = "07:00", until = "20:00", price = 0.3 }] }
        sell_price = { price = 0.06, windows = [{ months = "apr-sep", price = 0.03 }], floor = 0.04 }
        surplus_cap = "month"

        [[plants]]
        id = "roof"

        [tariffs.standard]
        buy_price = 0.12
        sell_price = 0.09
        monthly_fee = 2

        [tariffs.social]
        buy_price = 0.05

        """;

    public static void Run()
    {
        var plain = LargeCase.MakeCase(Members, days: 365);
        var real = WithRealTerms(plain);

        foreach (var design in new[] { "price-based", "dynamic-key", "static-key", "merit-order" })
        {
            var results = Measure.InTurn(
                runs: 7,
                new($"baseline: {design} on the plain case", LargeCase.RunCommand(Measure.Tool, plain, design)),
                new($"{design} with all of it", LargeCase.RunCommand(Measure.Tool, real, design))
            );

            Measure.Remark($"{results[1].Time / results[0].Time:F2} times as long");
        }
    }

    /// <summary>Returns the folder of a case whose meters are the plain case's columns.</summary>
    private static string WithRealTerms(string plain)
    {
        var folder = Directory.CreateDirectory($"{Measure.Scratch}/real-terms").FullName;
        foreach (var readings in new[] { "consumption.csv", "generation.csv" })
            File.Copy($"{plain}/{readings}", $"{folder}/{readings}", overwrite: true);

        File.WriteAllLines($"{folder}/community.toml", [Settings, .. Enumerable.Range(2, 11).Select(ChangeIn)]);
        File.WriteAllLines($"{folder}/members.csv", MemberRows(plain));
        File.WriteAllLines($"{folder}/meters.csv", MeterRows());
        return folder;
    }

    private static string ChangeIn(int month) =>
        $"[[changes]]\nfrom = 2023-{month:00}-01\ntariffs.standard.buy_price = 0.1{month:00}\n";

    /// <summary>
    /// Members keep their own grid prices. One in ten is served first, and one in twenty changes its share.
    /// </summary>
    private static IEnumerable<string> MemberRows(string plain)
    {
        var rows = File.ReadAllLines($"{plain}/members.csv");
        yield return $"{rows[0]},priority,from,share";

        foreach (var (number, row) in rows.Skip(1).Index())
        {
            var priority = number % 10 == 0 ? "1" : "";
            yield return $"home-{row},{priority},,";

            if (number % 20 == 0)
                yield return $"home-m{number},,,,2023-07-01,2";
        }
    }

    /// <summary>One meter in ten changes hands, to a holder that has it on another tariff and only in part.</summary>
    private static IEnumerable<string> MeterRows()
    {
        yield return "meter,member,from,until,participation,tariff";

        for (var number = 0; number < Members; number++)
        {
            if (number % 10 != 0)
            {
                yield return $"m{number},home-m{number},,,,";
                continue;
            }

            var month = 2 + number / 10 % 11;
            yield return $"m{number},home-m{number},,2023-{month:00}-14,,";
            yield return $"m{number},home-m{number + 1},2023-{month:00}-15,,0.5,social";
        }
    }
}
