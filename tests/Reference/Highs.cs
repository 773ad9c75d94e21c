using System.Runtime.InteropServices;

namespace Commonwatt.Reference;

/// <summary>A program for the HiGHS solver: minimise the sum of cost × x + curvature × x² / 2, with rows that must equal a value.</summary>
internal sealed class Highs(params double[] rowValues)
{
    private const string Library = "libhighs.so.1";
    private const int Optimal = 7,
        Infeasible = 8;
    private readonly List<double> costs = [],
        curvatures = [],
        lower = [],
        upper = [],
        values = [];
    private readonly List<int> starts = [],
        rows = [];

    public static bool IsInstalled => File.Exists(Path.Combine(AppContext.BaseDirectory, Library));

    public void Variable(
        double min,
        double max,
        double cost,
        double curvature,
        params (int Row, double Value)[] entries
    )
    {
        starts.Add(rows.Count);
        lower.Add(min);
        upper.Add(max);
        costs.Add(cost);
        curvatures.Add(curvature);
        rows.AddRange(entries.Select(entry => entry.Row));
        values.AddRange(entries.Select(entry => entry.Value));
    }

    /// <summary>The least value, or null if no point is feasible.</summary>
    public double? Minimum()
    {
        var (solver, count) = (Highs_create(), costs.Count);
        try
        {
            int[] diagonal = [.. Enumerable.Range(0, count)];
            _ = Highs_setBoolOptionValue(solver, "output_flag\0"u8.ToArray(), 0);
            _ = Highs_setStringOptionValue(solver, "presolve\0"u8.ToArray(), "off\0"u8.ToArray());
            _ = Highs_setStringOptionValue(solver, "qp_regularization_value\0"u8.ToArray(), "1e-12\0"u8.ToArray());
            _ = Highs_passModel(
                solver,
                count,
                rowValues.Length,
                rows.Count,
                curvatures.Any(curvature => curvature > 0) ? count : 0,
                1,
                1,
                1,
                0,
                [.. costs],
                [.. lower],
                [.. upper],
                rowValues,
                rowValues,
                [.. starts],
                [.. rows],
                [.. values],
                diagonal,
                diagonal,
                [.. curvatures],
                0
            );
            _ = Highs_run(solver);
            return Highs_getModelStatus(solver) switch
            {
                Optimal when Highs_getObjectiveValue(solver) is var value && double.IsFinite(value) => value,
                Infeasible => null,
                var status => throw new NotSupportedException($"HiGHS ended with status {status}."),
            };
        }
        finally
        {
            Highs_destroy(solver);
        }
    }

    [DllImport(Library)]
    private static extern nint Highs_create();

    [DllImport(Library)]
    private static extern void Highs_destroy(nint solver);

    [DllImport(Library)]
    private static extern int Highs_setBoolOptionValue(nint solver, byte[] name, int value);

    [DllImport(Library)]
    private static extern int Highs_setStringOptionValue(nint solver, byte[] name, byte[] value);

    [DllImport(Library)]
    private static extern int Highs_passModel(
        nint solver,
        int columns,
        int rows,
        int entries,
        int hessianEntries,
        int format,
        int hessianFormat,
        int sense,
        double offset,
        double[] costs,
        double[] lower,
        double[] upper,
        double[] rowLower,
        double[] rowUpper,
        int[] starts,
        int[] indexes,
        double[] values,
        int[] hessianStarts,
        int[] hessianIndexes,
        double[] hessianValues,
        nint integrality
    );

    [DllImport(Library)]
    private static extern int Highs_run(nint solver);

    [DllImport(Library)]
    private static extern int Highs_getModelStatus(nint solver);

    [DllImport(Library)]
    private static extern double Highs_getObjectiveValue(nint solver);
}
