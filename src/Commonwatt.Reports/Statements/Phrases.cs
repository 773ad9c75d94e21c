using System.Globalization;

namespace Commonwatt.Reports;

/// <summary>
/// A statement's words, numbers and dates in one language. Each phrase is given in English, Spanish, German and French.
/// </summary>
internal sealed class Phrases(Language language, string currency)
{
    private const string NoBreakSpace = "\u00A0";
    private const string Minus = "−";

    private readonly NumberFormatInfo numbers = NumbersFor(language, currency);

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

    public string Generated =>
        In(
            "Energy generated for you",
            "Energía generada para usted",
            "Für Sie erzeugter Strom",
            "Énergie produite pour vous"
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

    public string MeterFees =>
        In("Fee for meters", "Cuota por contadores", "Entgelt für Zählpunkte", "Frais de compteurs");

    public string FreeEnergy => In("Free energy", "Energía gratuita", "Freimenge", "Énergie offerte");

    public string Discount => In("Discount", "Descuento", "Rabatt", "Remise");

    public string Incentive =>
        In(
            "Incentive for shared energy",
            "Incentivo por energía compartida",
            "Prämie für geteilten Strom",
            "Prime pour l’énergie partagée"
        );

    public string FromGrid =>
        In("Energy from the grid", "Energía de la red", "Strom aus dem Netz", "Énergie du réseau");

    public string ToGrid =>
        In("Energy to the grid", "Energía vertida a la red", "Strom ins Netz", "Énergie injectée sur le réseau");

    public string Net => In("Total before VAT", "Total sin IVA", "Summe ohne USt.", "Total hors TVA");

    public string Total => In("Total for the month", "Total del mes", "Summe für den Monat", "Total du mois");

    public string BilledBefore => In("Already billed", "Ya liquidado", "Bereits abgerechnet", "Déjà facturé");

    public string Difference => In("Difference", "Diferencia", "Differenz", "Différence");

    public string Provisional =>
        In(
            "Provisional: some of this month’s readings are missing or estimated. A correction may follow.",
            "Provisional: faltan lecturas de este mes o son estimadas. Puede haber una rectificación.",
            "Vorläufig: Einige Messwerte dieses Monats fehlen oder sind geschätzt. Eine Korrektur kann folgen.",
            "Provisoire\u00A0: des relevés de ce mois manquent ou sont estimés. Un rectificatif pourra suivre."
        );

    private string CurrencySymbol =>
        currency switch
        {
            "EUR" => "€",
            "GBP" => "£",
            _ => currency,
        };

    /// <summary>The label of the line for VAT, with its rate and the amount that carries it.</summary>
    public string Vat(decimal rate, decimal taxed)
    {
        var percent = (100 * rate).ToString("0.##", numbers);
        var amount = Money(taxed);

        return In(
            $"VAT at {percent}% on {amount}",
            $"IVA del {percent}\u00A0% sobre {amount}",
            $"USt. {percent}\u00A0% auf {amount}",
            $"TVA à {percent}\u00A0% sur {amount}"
        );
    }

    /// <summary>The sentence of the small print that says what a statement leaves out.</summary>
    public string BilledBySupplier(decimal gridCost)
    {
        var grid = Money(gridCost);

        return In(
            $"For comparison only: your supplier bills grid energy separately, about {grid} after any surplus it buys.",
            $"Solo para comparar: su comercializadora factura aparte la energía de la red, unos {grid} descontados "
                + "los excedentes.",
            $"Nur zum Vergleich: Netzstrom rechnet Ihr Lieferant getrennt ab, etwa {grid} nach Abzug der Einspeisung.",
            $"À titre de comparaison\u00A0: votre fournisseur facture à part l’énergie du réseau, environ {grid}, "
                + "surplus déduit."
        );
    }

    public string Number(decimal value, int places) =>
        Math.Round(value, places, MidpointRounding.AwayFromZero).ToString($"N{places}", numbers);

    /// <summary>English puts a symbol before the amount. A code follows it, as a symbol does elsewhere.</summary>
    public string Money(decimal amount)
    {
        var symbolComesFirst = language == Language.En && CurrencySymbol.Length == 1;
        if (!symbolComesFirst)
            return Number(amount, places: 2) + NoBreakSpace + CurrencySymbol;

        var sign = amount < 0 ? Minus : "";
        return sign + CurrencySymbol + Number(Math.Abs(amount), places: 2);
    }

    public string Month(DateOnly day)
    {
        var names = In(
            "January February March April May June July August September October November December",
            "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
            "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
            "janvier février mars avril mai juin juillet août septembre octobre novembre décembre"
        );
        var name = names.Split(' ')[day.Month - 1];

        return language == Language.Es ? $"{name} de {day.Year}" : $"{name} {day.Year}";
    }

    public string Day(DateOnly day) =>
        language switch
        {
            Language.Es => $"{day.Day} de {Month(day)}",
            Language.De => $"{day.Day}. {Month(day)}",
            Language.Fr when day.Day == 1 => $"1er {Month(day)}",
            _ => $"{day.Day} {Month(day)}",
        };

    /// <summary>The one of four wordings that is in this language.</summary>
    public string In(string english, string spanish, string german, string french) =>
        language switch
        {
            Language.Es => spanish,
            Language.De => german,
            Language.Fr => french,
            _ => english,
        };

    private static NumberFormatInfo NumbersFor(Language language, string currency)
    {
        var (point, group) = language switch
        {
            Language.En => (".", ","),

            // Francs take a decimal point in German and French too.
            _ when currency == "CHF" => (".", "’"),
            Language.Fr => (",", NoBreakSpace),
            _ => (",", "."),
        };

        return new NumberFormatInfo
        {
            NumberDecimalSeparator = point,
            NumberGroupSeparator = group,
            NegativeSign = Minus,
        };
    }
}
