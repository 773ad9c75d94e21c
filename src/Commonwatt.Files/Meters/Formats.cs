using NodaTime;

namespace Commonwatt.Files;

/// <summary>Every format that is a table. The first whose header matches is taken.</summary>
internal static class Formats
{
    public const string Pvgis = "pvgis";

    public static IReadOnlyList<Format> All { get; } =
    [
        new Layout(
            "datadis",
            "Europe/Madrid",
            Stamps.HourNumber,
            "^(fecha|date)$",
            "^consum(o|ption)",
            "vertida|^surplus"
        )
        {
            Clock = "^(hora|time)$",
            Needs = "^(metodoObtencion|obtainMethod)$|vertida",
            IdColumn = "^cups$",
            Status = "^(metodo|obtain)",
            Unit = Unit.Kwh,
        },
        new Layout("cnmc", "Europe/Madrid", Stamps.HourNumber, "^fecha$", "^AE_k?Wh$|^AS_k?Wh$", "^consumo")
        {
            Clock = "^hora$",
            Needs = "^cups$",
            IdColumn = "^cups$",
            Status = "^m[eé]todo|estimado|^estado",
            Unit = Unit.Kwh,
        },
        new Layout("enedis-r63", "Europe/Paris", Stamps.End, "^horodate$", "^valeur$")
        {
            Register = "^grandeur m[eé]tier$",
            UnitColumn = "^unit[eé]$",
            Until = "^pas$",
            IdColumn = "^identifiant PRM$",
            Status = "^nature$",
            Minutes = 30,
        },
        new Layout("enedis", "Europe/Paris", Stamps.End, "^horodate$", "^valeur$")
        {
            IdPattern = @"^\d{13,14}$",
            Unit = new Unit(1, IsPower: true),
            Minutes = 30,
        },
        new Layout("enedis-portal", "Europe/Paris", Stamps.Start, "^d[eé]but$", "^valeur")
        {
            Needs = "^fin$",
            Until = "^fin$",
            IdPattern = @"^\d{14}$",
        },
        new Layout("fluvius", "Europe/Brussels", Stamps.Start, @"^(van|from|du|de) \(?dat", "^volume$")
        {
            Clock = @"^(van|from|du|de) \(?(tijd|time|heure)",
            Until = @"^(tot|until|au|[aà]) \(?(tijd|time|heure)",
            Register = "^regist(er|re)$",
            UnitColumn = "^(eenheid|unit[eé]?)$",
            IdColumn = @"\bEAN",
            Status = "^(valid|statut)",
            Minutes = 15,
        },
        new Layout(
            "netz-noe",
            "Europe/Vienna",
            Stamps.End,
            "^messzeitpunkt$",
            "^(gemessene. )?(verbrauch|einspeis|erzeugung)"
        )
        {
            Minutes = 15,
        },
        new Layout("wiener-netze", "Europe/Vienna", Stamps.Start, "^datum$", @"(verbrauch|einspeis\w*|erzeugung) \[")
        {
            Clock = "^zeit von$",
            Until = "^zeit bis$",
            IdPattern = AustrianMeter,
        },
        new Layout(
            "e-control",
            "Europe/Vienna",
            Stamps.End,
            "^ende ablesezeitraum$",
            @"(verbrauch|einspeis\w*|erzeugung) \["
        )
        {
            IdPattern = AustrianMeter,
            Minutes = 15,
        },
        new Layout(
            "e-redes",
            "Europe/Lisbon",
            Stamps.End,
            "^data$",
            @"^(consumo|inje\w+).* na IC, ativa",
            @"^(consumo|inje\w+) registad.(, ativa)? \("
        )
        {
            Clock = "^hora$",
            IdPattern = @"^PT\d{16}\w\w$",
            Minutes = 15,
        },
        new Layout("esb-networks", "Europe/Dublin", Stamps.End, "^read date (and|&) end time$", "^read value$")
        {
            Register = "^read type$",
            IdColumn = "^MPRN$",
            Minutes = 30,
        },
        new Layout("octopus", "Europe/London", Stamps.Start, "^start$", @"^(consumption|export) \(")
        {
            Needs = "^end$",
            Until = "^end$",
        },
        new Layout("load-profile-generator", "Etc/GMT-1", Stamps.Start, "^time$", @"^sum \[")
        {
            Needs = "timestep$",
            TimesIn = (_, zone) =>
                DateTimeZone.ForOffset(zone.GetZoneInterval(Instant.FromUtc(2020, 1, 1, 0, 0)).StandardOffset),
        },
        new Layout(Pvgis, null, Stamps.WithinHour, "^time$", "^P$") { Unit = new Unit(1, IsPower: true) },
        new Layout("entso-e", "Europe/Brussels", Stamps.Start, @"^MTU \(", "^day-ahead price")
        {
            Until = @"^MTU \(",
            IdColumn = "^area$",
            Prices = (1000, "EUR"),
            TimesIn = (name, _) =>
                DateTimeZoneProviders.Tzdb[
                    name.Contains("UTC") ? "UTC"
                    : name.Contains("EET") ? "Europe/Helsinki"
                    : name.Contains("WET") ? "Europe/Lisbon"
                    : "Europe/Brussels"
                ],
        },
        new Layout("esios", "Europe/Madrid", Stamps.Start, "^datetime$", "^value$")
        {
            Needs = "^name$",
            IdColumn = "^geoname$",
            Prices = (1000, "EUR"),
        },
        new Layout("octopus-agile", "Europe/London", Stamps.Start, "^period from$", @"price \(p/kWh\)")
        {
            Until = "^period to$",
            Prices = (100, "GBP"),
            TimesIn = (_, _) => DateTimeZoneProviders.Tzdb["Europe/London"],
        },
        new Eda(),
        new Edc(),
        new DayPerRow(),
        new Nem12(),
        new HomeAssistant(),
    ];

    private static string AustrianMeter => @"AT\d{6}\w{25}";
}
