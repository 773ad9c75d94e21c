namespace Commonwatt.Tests;

/// <summary>Made-up files for June 2025, in the formats that the countries' pages start from.</summary>
internal static class JuneFiles
{
    private const int Days = 30;
    private const int QuarterHour = 15;
    private const int HalfHour = 30;
    private const int Hour = 60;
    private const int Day = 1440;

    private static readonly DateTime FirstDay = new(2025, 6, 1);

    /// <summary>Each meter has a column for its readings, and one for its cover or its surplus.</summary>
    public static byte[] Eda(params ExampleMeter[] meters)
    {
        string[] ofImport = ["Gesamtverbrauch lt. Messung [KWH]", "Eigendeckung gemeinschaftliche Erzeugung [KWH]"];
        string[] ofExport = ["Gesamte gemeinschaftliche Erzeugung [KWH]", "Gemeinschaftsüberschuss [KWH]"];

        object[] ids = ["MeteringpointID", .. meters.SelectMany(meter => Enumerable.Repeat(meter.Id, 2))];
        object[] names = ["Metercode", .. meters.SelectMany(meter => meter.Exports ? ofExport : ofImport)];
        var rows = Starts(QuarterHour).Select(start => EdaRow(meters, start));
        return Downloads.Workbook([ids, names, .. rows]);
    }

    public static IEnumerable<string> Edc(params ExampleMeter[] meters)
    {
        var names = meters.Select(meter => $"{meter.Id}-{(meter.Exports ? 'D' : 'O')}");
        yield return "Datum;Cas od;Cas do;" + string.Join(';', names.Select(name => $"IN-{name};OUT-{name}"));

        foreach (var start in Starts(QuarterHour))
        {
            var cells = string.Concat(meters.Select(meter => EdcCells(meter, start)));
            yield return $"{start:dd.MM.yyyy;HH:mm};{start.AddMinutes(QuarterHour):HH:mm};{cells}";
        }
    }

    /// <summary>A row's time is the end of its hour.</summary>
    public static IEnumerable<string> Datadis(ExampleMeter meter)
    {
        yield return "cups;fecha;hora;consumo_kWh;metodoObtencion;energiaVertida_kWh";

        foreach (var start in Starts(Hour))
        {
            var kwh = WithComma(meter.KwhFrom(start, Hour));
            var cells = meter.Exports ? $"0;Real;{kwh}" : $"{kwh};Real;";
            yield return $"{meter.Id};{start:yyyy/MM/dd};{start.Hour + 1:00}:00;{cells}";
        }
    }

    /// <summary>A row has the end of its half-hour, and the mean power in watts.</summary>
    public static IEnumerable<string> Enedis(ExampleMeter meter)
    {
        yield return "Identifiant PRM;Type de donnees;Grandeur metier;Unite";
        yield return $"{meter.Id};Courbe de charge;{(meter.Exports ? "Production" : "Consommation")};W";
        yield return "Horodate;Valeur";

        foreach (var start in Starts(HalfHour))
            yield return $"{start.AddMinutes(HalfHour):s}+02:00;{1000 * meter.KwhFrom(start, Hour):0}";
    }

    public static IEnumerable<string> EDistribuzione(ExampleMeter meter)
    {
        var starts = Starts(QuarterHour).Take(Day / QuarterHour).ToList();
        var times = starts.Select(start => $"{start:HH:mm}-{start.AddMinutes(QuarterHour):HH:mm}");
        var cells = string.Join(';', starts.Select(start => WithComma(meter.KwhFrom(start, QuarterHour))));

        return ["Giorno;" + string.Join(';', times), .. Starts(Day).Select(day => $"{day:dd/MM/yyyy};{cells}")];
    }

    /// <summary>ENTSO-E's prices per MWh, which change after half of the month.</summary>
    public static IEnumerable<string> ZonalPrices(int firstHalf, int secondHalf)
    {
        yield return "MTU (CET/CEST),Day-ahead Price [EUR/MWh],Currency";

        foreach (var start in Starts(Hour))
        {
            var price = start.Day <= Days / 2 ? firstHalf : secondHalf;
            yield return $"{start:dd.MM.yyyy HH:mm} - {start.AddHours(1):dd.MM.yyyy HH:mm},{price},EUR";
        }
    }

    public static IEnumerable<string> Plain(params ExampleMeter[] meters)
    {
        yield return "start," + string.Join(',', meters.Select(meter => meter.Id));

        foreach (var start in Starts(QuarterHour))
        {
            var cells = meters.Select(meter => $"{meter.KwhFrom(start, QuarterHour):0.###}");
            yield return $"{start:yyyy-MM-ddTHH:mm},{string.Join(',', cells)}";
        }
    }

    private static object[] EdaRow(ExampleMeter[] meters, DateTime start) =>
        [start, .. meters.SelectMany(meter => EdaCells(meter, start))];

    private static object[] EdaCells(ExampleMeter meter, DateTime start)
    {
        var kwh = meter.KwhFrom(start, QuarterHour);
        var localKwh = meter.LocalKwhFrom(start, QuarterHour);
        return [kwh, meter.Exports ? kwh - localKwh : localKwh];
    }

    private static string EdcCells(ExampleMeter meter, DateTime start)
    {
        var sign = meter.Exports ? 1 : -1;
        var before = meter.KwhFrom(start, QuarterHour);
        var after = before - meter.LocalKwhFrom(start, QuarterHour);
        return $"{WithComma(sign * before)};{WithComma(sign * after)};";
    }

    private static IEnumerable<DateTime> Starts(int minutes) =>
        Enumerable.Range(0, Days * Day / minutes).Select(step => FirstDay.AddMinutes(step * minutes));

    private static string WithComma(decimal kwh) => $"{kwh:0.00}".Replace('.', ',');
}
