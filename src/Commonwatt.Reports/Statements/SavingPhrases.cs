namespace Commonwatt.Reports;

/// <summary>The <see cref="Phrases"/> about a member's saving, which depend on what it saves by.</summary>
internal sealed class SavingPhrases(Phrases phrases, Benefit benefit)
{
    public string YouSaved =>
        benefit switch
        {
            Benefit.Generation => phrases.In(
                "Generation saved you",
                "Su ahorro por autoconsumo",
                "Ihre Ersparnis durch die Erzeugung",
                "Votre économie grâce à la production"
            ),
            Benefit.VirtualSharing => phrases.In(
                "Sharing saved you",
                "Su ahorro al compartir",
                "Ihre Ersparnis durch das Teilen",
                "Votre économie grâce au partage"
            ),
            _ => phrases.In(
                "Trading saved you",
                "Su ahorro al compartir",
                "Ihre Ersparnis durch den Handel",
                "Votre économie grâce au partage"
            ),
        };

    public string YouLost =>
        benefit switch
        {
            Benefit.Generation => phrases.In(
                "Generation cost you",
                "Su coste adicional por autoconsumo",
                "Ihre Mehrkosten durch die Erzeugung",
                "Votre surcoût dû à la production"
            ),
            Benefit.VirtualSharing => phrases.In(
                "Sharing cost you",
                "Su coste adicional al compartir",
                "Ihre Mehrkosten durch das Teilen",
                "Votre surcoût dû au partage"
            ),
            _ => phrases.In(
                "Trading cost you",
                "Su coste adicional al compartir",
                "Ihre Mehrkosten durch den Handel",
                "Votre surcoût dû au partage"
            ),
        };

    public string LeavesOutTariff =>
        phrases.In(
            "It also leaves out any fee for meters, free energy or discount.",
            "Tampoco incluye, en su caso, la cuota por contadores, la energía gratuita ni el descuento.",
            "Auch etwaige Zählpunktentgelte, Freimengen und Rabatte sind darin nicht enthalten.",
            "Elle ne comprend pas non plus d’éventuels frais de compteurs, énergie offerte ou remise."
        );

    public ChartLabels ChartLabels => benefit == Benefit.VirtualSharing ? SharedEachDay : TradedEachDay;

    private ChartLabels SharedEachDay =>
        new(
            phrases.In(
                "Your shared energy each day, in kWh",
                "Su energía compartida por día, en kWh",
                "Ihr geteilter Strom je Tag, in kWh",
                "Votre énergie partagée par jour, en kWh"
            ),
            Bought: phrases.In("Of what you used", "De su consumo", "Von Ihrem Bezug", "Sur votre consommation"),
            Sold: phrases.In("Of what you fed in", "De lo que vertió", "Von Ihrer Einspeisung", "Sur votre injection")
        );

    private ChartLabels TradedEachDay =>
        new(
            phrases.In(
                "Your local trade each day, in kWh",
                "Su intercambio local por día, en kWh",
                "Ihr lokaler Handel je Tag, in kWh",
                "Vos échanges locaux par jour, en kWh"
            ),
            phrases.Bought,
            phrases.Sold
        );

    private string Without =>
        benefit switch
        {
            Benefit.Generation => phrases.In(
                "Without generation",
                "Sin autoconsumo",
                "Ohne die Erzeugung",
                "Sans la production"
            ),
            Benefit.VirtualSharing => phrases.In(
                "Without sharing",
                "Sin compartir",
                "Ohne das Teilen",
                "Sans le partage"
            ),
            _ => phrases.In("Without trading", "Sin compartir", "Ohne den Handel", "Sans le partage"),
        };

    /// <summary>The sentences that say what the saving is measured by.</summary>
    public string MeasuredBy(decimal costWithout)
    {
        var cost = phrases.Money(costWithout);

        return phrases.In(
            $"{Without}, your energy would have cost {cost}. The saving is before the monthly fee and VAT.",
            $"{Without}, su energía habría costado {cost}. El ahorro no incluye la cuota ni el IVA.",
            $"{Without} hätte Ihr Strom {cost} gekostet. Die Ersparnis gilt vor Monatsbeitrag und USt.",
            $"{Without}, votre énergie aurait coûté {cost}. L’économie s’entend hors cotisation et TVA."
        );
    }
}
