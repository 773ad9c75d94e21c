using MiniExcelLibs;

namespace Commonwatt.Tests;

/// <summary>A small made-up download in each layout, with its first start in UTC, its intervals, and its import and export in kWh.</summary>
internal static class Downloads
{
    private const string Point = "AT0010000000000000001000000000001";

    public static Dictionary<string, (byte[] Bytes, string Holds)> All { get; } =
        new()
        {
            ["datadis"] = (
                Text(
                    "cups;fecha;hora;consumo_kWh;metodoObtencion;energiaVertida_kWh",
                    "ES1;2024/06/01;23:00;0,5;Real;0,1",
                    "ES1;2024/06/01;24:00;1,25;Real;"
                ),
                "2024-06-01T20:00 2 1.75 0.1"
            ),
            ["cnmc"] = (
                Text([
                    "CUPS;Fecha;Hora;AE_kWh;AS_KWh;AE_AUTOCONS_kWh;REAL/ESTIMADO",
                    .. Enumerable.Range(1, 25).Select(hour => $"ES1;27/10/2024;{hour};1,000;0,200;9,000;R"),
                ]),
                "2024-10-26T22:00 25 25 5"
            ),
            ["cnmc in spring"] = (
                Text([
                    "CUPS;Fecha;Hora;Consumo K Wh;Metodo obtencion",
                    .. Enumerable.Range(1, 23).Select(hour => $"ES1;31/03/2024;{hour},0;1;R"),
                    "Total;;;23;",
                ]),
                "2024-03-30T23:00 23 23 -"
            ),
            ["enedis"] = (
                Text([
                    "Identifiant PRM;Type de donnees;Grandeur metier;Unite",
                    "12345678901234;Courbe de charge;Consommation;W",
                    "Horodate;Valeur",
                    .. Enumerable
                        .Range(1, 48)
                        .Select(i => $"{new DateTime(2024, 6, 1).AddMinutes(30 * i):s}+02:00;1000"),
                ]),
                "2024-05-31T22:00 48 24 -"
            ),
            ["enedis for production"] = (
                Text(
                    "Identifiant PRM;Grandeur metier;Unite",
                    "12345678901234;Production;W",
                    "Horodate;Valeur",
                    "2024-06-01T12:10:00+02:00;600",
                    "2024-06-01T12:20:00+02:00;1200"
                ),
                "2024-06-01T10:00 2 - 0.3"
            ),
            ["enedis-r63"] = (
                Text(
                    "Identifiant PRM;Grandeur physique;Grandeur métier;Unité;Horodate;Valeur;Nature;Pas",
                    "1;PA;CONS;W;2024-06-01 00:30:00;1000;B;PT30M",
                    "1;PRI;CONS;VAr;2024-06-01 00:30:00;77;B;PT30M",
                    "1;PA;CONS;W;2024-06-01 01:30:00;1000;B;PT60M",
                    "1;PA;PROD;W;2024-06-01 01:30:00;200;B;PT60M"
                ),
                "2024-05-31T22:00 2 1.5 0.2"
            ),
            ["enedis-portal"] = (
                Workbook(
                    [null, "PRM :", "12345678901234"],
                    [null, "Début", "Fin", "Valeur (en kW)"],
                    [null, "01/04/2024 00:00:00", "01/04/2024 00:30:00", "1,5"]
                ),
                "2024-03-31T22:00 1 0.75 -"
            ),
            ["fluvius"] = (
                Text(
                    "Du (date);De (heure);Au (date);À (heure);Code EAN;Registre;Volume;Unité;Statut de validation",
                    "01-02-2024;10:00:00;01-02-2024;10:15:00;=\"541\";Prélèvement Jour;0,2;kWh;Lu",
                    "01-02-2024;10:00:00;01-02-2024;10:15:00;=\"541\";Injection Jour;;kWh;Pas de consommation"
                ),
                "2024-02-01T09:00 1 0.2 0"
            ),
            ["netz-noe"] = (
                Text(
                    "Messzeitpunkt;Gemessener Verbrauch (kWh);Ersatzwert;",
                    "31.03.2024 01:45;0,1;;",
                    "31.03.2024 03:00;;0,2;",
                    "31.03.2024 03:15;0,4;;"
                ),
                "2024-03-31T00:30 3 0.7 -"
            ),
            ["wiener-netze"] = (
                Text(
                    $"Datum;Zeit von;Zeit bis;Haus - {Point} - Einspeiser [kWh];;",
                    "01.06.2024;23:45:00;00:00:00;0,3;;"
                ),
                "2024-06-01T21:45 1 - 0.3"
            ),
            ["e-control"] = (
                Text(
                    $"Ende Ablesezeitraum;Messintervall;Abrechnungsmaßeinheit;Produktionshalle - {Point} - Verbrauch [kWh]",
                    "2024-01-01T00:15+01:00;QH;KWH;0,5"
                ),
                "2023-12-31T23:00 1 0.5 -"
            ),
            ["eda"] = (
                Workbook(
                    ["MeteringpointID", "AT1", "MM", "AT1", "AT2", "TOTAL"],
                    [
                        "Metercode",
                        "Gesamtverbrauch lt. Messung [KWH]",
                        null,
                        "Eigendeckung gemeinschaftliche Erzeugung [KWH]",
                        "Gesamte gemeinschaftliche Erzeugung [KWH]",
                        "Gesamtverbrauch lt. Messung [KWH]",
                    ],
                    ["Spaltensumme", 3, "L1", 2, 2, 3],
                    [new DateTime(2024, 6, 1, 12, 0, 0), 1.125, "L1", 1, 1, 1],
                    [new DateTime(2024, 6, 1, 12, 15, 0), 2, "L1", 1, 1, 2]
                ),
                "2024-06-01T10:00 2 3.125 2"
            ),
            ["e-redes"] = (
                Workbook(
                    ["CPE", "PT0002000000000001AB"],
                    [
                        "Data",
                        "Hora",
                        "Consumo medido na IC, Ativa (kW)",
                        "Estado",
                        "Injeção na rede medida na IC, Ativa (kW)",
                        "Estado",
                        "Consumo registado (kW)",
                        "Estado",
                    ],
                    ["2024/01/01", "23:45", 2.0, "Real", 0.4, "Real", 9, "Real"],
                    ["2024/01/02", "00:00", 4.0, "Real", 0, "Real", 9, "Real"]
                ),
                "2024-01-01T23:30 2 1.5 0.1"
            ),
            ["e-distribuzione"] = (
                Text(
                    "Giorno;"
                        + string.Join(
                            ';',
                            Enumerable.Range(0, 24).Select(hour => $"{hour:00}:00-{(hour + 1) % 24:00}:00")
                        ),
                    "27/10/2024;" + string.Join(';', Enumerable.Range(0, 24).Select(hour => hour < 3 ? 1 : 0)),
                    "27/10/2024;" + string.Join(';', Enumerable.Range(0, 24).Select(hour => hour < 2 ? 0 : 1))
                ),
                "2024-10-26T22:00 25 25 -"
            ),
            ["esb-networks"] = (
                Text(
                    "MPRN,Meter Serial Number,Read Value,Read Type,Read Date and End Time",
                    "100,9,2,Active Import Interval (kW),02-01-2024 01:00",
                    "100,9,1,Active Export Interval (kW),02-01-2024 01:00",
                    "100,9,4,Active Import Interval (kW),02-01-2024 00:30"
                ),
                "2024-01-02T00:00 2 3 0.5"
            ),
            ["octopus"] = (
                Text(
                    "Consumption (kWh), Estimated Cost Inc. Tax (p), Start, End",
                    "0.25000000000000000000, 7.1, 2024-06-01T00:00:00+01:00, 2024-06-01T00:30:00+01:00"
                ),
                "2024-05-31T23:00 1 0.25 -"
            ),
            ["nem12"] = (
                Text(
                    "200,NMI1,E1B1,1,E1,N1,S1,Wh,30,",
                    $"300,20240601,{string.Join(',', Enumerable.Repeat(500, 48))},V,,,,",
                    "400,1,46,A,,",
                    "400,47,48,N,,",
                    "200,NMI1,E1B1,2,B1,N1,S1,kWh,30,",
                    $"300,20240601,{string.Join(',', Enumerable.Repeat(".1", 48))},A,,,,"
                ),
                "2024-05-31T14:00 48 23 4.8"
            ),
            ["green-button"] = (
                Text(
                    "<feed xmlns='http://www.w3.org/2005/Atom'>",
                    Espi(1, flow: 1, power: 0, value: 1500),
                    Espi(2, flow: 19, power: 3, value: 2),
                    "</feed>"
                ),
                "2024-06-01T00:00 1 1.5 2"
            ),
            ["load-profile-generator"] = (
                Text("Electricity.Timestep;Time;Sum [kWh]", "0;30.03.2025 02:00;0.5", "60;30.03.2025 03:00;0.25"),
                "2025-03-30T01:00 2 0.75 -"
            ),
            ["home-assistant"] = (Register(100, 101, "unavailable", 103.5), "2024-06-01T00:00 2 3.5 -"),
            ["pvgis"] = (
                Text(
                    "Latitude (decimal degrees):\t40.4",
                    "",
                    "time,P,G(i)",
                    "20200601:1110,1500.0,800",
                    "20200601:1210,2500.0,900",
                    "",
                    "P: PV system power (W)"
                ),
                "2020-06-01T11:00 2 - 4"
            ),
        };

    public static byte[] Text(params string[] lines) => System.Text.Encoding.UTF8.GetBytes(string.Join('\n', lines));

    public static byte[] Register(params object[] states) =>
        Text([
            "entity_id,state,last_changed",
            .. states.Select((state, hour) => $"sensor.grid_energy,{state},2024-06-01T{hour:00}:00:00.000Z"),
        ]);

    public static byte[] Workbook(params object[][] rows)
    {
        using var stream = new MemoryStream();
        stream.SaveAs(
            rows.Select(row =>
                    Enumerable
                        .Range(0, rows.Max(other => other.Length))
                        .ToDictionary(i => $"c{i}", row.ElementAtOrDefault)
                )
                .ToList(),
            printHeader: false
        );
        return stream.ToArray();
    }

    private static string Espi(int id, int flow, int power, int value) =>
        $"""
            <entry><link rel="self" href="/ReadingType/{id}"/><content><ReadingType><flowDirection>{flow}</flowDirection><powerOfTenMultiplier>{power}</powerOfTenMultiplier><uom>72</uom></ReadingType></content></entry>
            <entry><link rel="self" href="/UsagePoint/7/MeterReading/{id}"/><link rel="related" href="/ReadingType/{id}"/><content><MeterReading/></content></entry>
            <entry><link rel="self" href="/UsagePoint/7/MeterReading/{id}/IntervalBlock/1"/><content><IntervalBlock>
            <IntervalReading><timePeriod><duration>3600</duration><start>1717200000</start></timePeriod><value>{value}</value></IntervalReading></IntervalBlock></content></entry>
            """;
}
