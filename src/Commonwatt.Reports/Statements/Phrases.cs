using System.Globalization;

namespace Commonwatt.Reports;

/// <summary>A statement's words, numbers and dates in one language. Each phrase is given in English, Spanish, German and French.</summary>
internal sealed class Phrases(Language language, string currency)
{
    private readonly NumberFormatInfo numbers = new()
    {
        NumberDecimalSeparator = language == Language.En ? "." : ",",
        NumberGroupSeparator = language switch
        {
            Language.En => ",",
            Language.Fr => "\u00A0",
            _ => ".",
        },
        NegativeSign = "−",
    };

    public string Statement => In("Statement", "Liquidación", "Abrechnung", "Relevé");

    public string Correction => In("Correction", "Rectificación", "Korrektur", "Rectificatif");

    public string YouPay =>
        In(
            "You pay the community",
            "Usted paga a la comunidad",
            "Sie zahlen an die Gemeinschaft",
            "Vous payez à la communauté"
        );

    public string YouGet =>
        In(
            "The community pays you",
            "La comunidad le paga",
            "Die Gemeinschaft zahlt Ihnen",
            "La communauté vous verse"
        );

    public string NothingDue => In("Nothing to pay", "Nada que pagar", "Nichts zu zahlen", "Rien à payer");

    public string YouSaved =>
        In(
            "Trading saved you",
            "Su ahorro al compartir",
            "Ihre Ersparnis durch den Handel",
            "Votre économie grâce au partage"
        );

    public string YouLost =>
        In(
            "Trading cost you",
            "Su coste adicional al compartir",
            "Ihre Mehrkosten durch den Handel",
            "Votre surcoût dû au partage"
        );

    public string Bought =>
        In("Energy from neighbours", "Energía de los vecinos", "Strom von Nachbarn", "Énergie des voisins");

    public string Sold =>
        In("Energy to neighbours", "Energía a los vecinos", "Strom an Nachbarn", "Énergie aux voisins");

    public string Fees =>
        In(
            "Fees on local energy",
            "Peajes de la energía local",
            "Entgelte für lokalen Strom",
            "Frais sur l’énergie locale"
        );

    public string Plant =>
        In(
            "Your share of the shared plant",
            "Su parte de la instalación común",
            "Ihr Anteil an der gemeinsamen Anlage",
            "Votre part de l’installation commune"
        );

    public string SupportReceived =>
        In(
            "Support from the community",
            "Ayuda de la comunidad",
            "Unterstützung der Gemeinschaft",
            "Aide de la communauté"
        );

    public string SupportGiven =>
        In(
            "Your contribution to households in need",
            "Su aportación a hogares vulnerables",
            "Ihr Beitrag für einkommensschwache Haushalte",
            "Votre contribution aux foyers modestes"
        );

    public string MonthlyFee => In("Monthly fee", "Cuota mensual", "Monatsbeitrag", "Cotisation mensuelle");

    public string Net => In("Total before VAT", "Total sin IVA", "Summe ohne USt.", "Total hors TVA");

    public string Total => In("Total for the month", "Total del mes", "Summe für den Monat", "Total du mois");

    public string BilledBefore => In("Already billed", "Ya liquidado", "Bereits abgerechnet", "Déjà facturé");

    public string Difference => In("Difference", "Diferencia", "Differenz", "Différence");

    public string EachDay =>
        In(
            "Your local trade each day, in kWh",
            "Su intercambio local por día, en kWh",
            "Ihr lokaler Handel je Tag, in kWh",
            "Vos échanges locaux par jour, en kWh"
        );

    public string Provisional =>
        In(
            "Provisional: some of this month’s readings are missing or estimated. A correction may follow.",
            "Provisional: faltan lecturas de este mes o son estimadas. Puede haber una rectificación.",
            "Vorläufig: Einige Messwerte dieses Monats fehlen oder sind geschätzt. Eine Korrektur kann folgen.",
            "Provisoire\u00A0: des relevés de ce mois manquent ou sont estimés. Un rectificatif pourra suivre."
        );

    public string Vat(decimal rate, decimal taxed) =>
        $"{In("VAT at", "IVA del", "USt.", "TVA à")} {(100 * rate).ToString("0.##", numbers)}{In("%", "\u00A0%", "\u00A0%", "\u00A0%")} {In("on", "sobre", "auf", "sur")} {Money(taxed)}";

    public string ForComparison(decimal grid, decimal without) =>
        In(
            $"For comparison only: your supplier bills grid energy separately, about {Money(grid)} after any surplus it buys. Without trading, your energy would have cost {Money(without)}. The saving is before the monthly fee and VAT.",
            $"Solo para comparar: su comercializadora factura aparte la energía de la red, unos {Money(grid)} descontados los excedentes. Sin compartir, su energía habría costado {Money(without)}. El ahorro no incluye la cuota ni el IVA.",
            $"Nur zum Vergleich: Netzstrom rechnet Ihr Lieferant getrennt ab, etwa {Money(grid)} nach Abzug der Einspeisung. Ohne den Handel hätte Ihr Strom {Money(without)} gekostet. Die Ersparnis gilt vor Monatsbeitrag und USt.",
            $"À titre de comparaison\u00A0: votre fournisseur facture à part l’énergie du réseau, environ {Money(grid)}, surplus déduit. Sans le partage, votre énergie aurait coûté {Money(without)}. L’économie s’entend hors cotisation et TVA."
        );

    public string Number(decimal value, int places) =>
        Math.Round(value, places, MidpointRounding.AwayFromZero).ToString($"N{places}", numbers);

    public string Money(decimal amount) =>
        (
            language,
            currency switch
            {
                "EUR" => "€",
                "GBP" => "£",
                _ => currency,
            }
        ) switch
        {
            (Language.En, { Length: 1 } symbol) => $"{(amount < 0 ? "−" : "")}{symbol}{Number(Math.Abs(amount), 2)}",
            (_, var symbol) => $"{Number(amount, 2)}\u00A0{symbol}",
        };

    public string Month(DateOnly day) =>
        $"{In(
        "January February March April May June July August September October November December",
        "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
        "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
        "janvier février mars avril mai juin juillet août septembre octobre novembre décembre").Split(' ')[day.Month - 1]}{In(" ", " de ", " ", " ")}{day.Year}";

    public string Day(DateOnly day) => $"{day.Day}{In(" ", " de ", ". ", day.Day == 1 ? "er " : " ")}{Month(day)}";

    private string In(params ReadOnlySpan<string> phrase) => phrase[(int)language];
}
