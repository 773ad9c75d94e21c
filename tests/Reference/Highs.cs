using static Commonwatt.Reference.HighsLibrary;

namespace Commonwatt.Reference;

/// <summary>
/// A program for HiGHS, an outside solver. It minimises the sum of cost × x + curvature × x² / 2 over all variables x.
/// Each row is a weighted sum of variables, which must equal a value.
/// </summary>
/// <param name="rowValues">The value of each row.</param>
internal sealed class Highs(params double[] rowValues)
{
    // One item for each variable, which HiGHS calls a column.
    private readonly List<double> lowerBounds = [];
    private readonly List<double> upperBounds = [];
    private readonly List<double> costs = [];
    private readonly List<double> curvatures = [];
    private readonly List<int> firstEntries = [];

    // The entries of all variables, one variable after another.
    private readonly List<int> entryRows = [];
    private readonly List<double> entryValues = [];

    public static bool IsInstalled => File.Exists(Path.Combine(AppContext.BaseDirectory, FileName));

    /// <summary>Adds a variable. Each entry names a row that it is part of, and gives its weight there.</summary>
    public void Variable(
        double min,
        double max,
        double cost,
        double curvature,
        params (int Row, double Value)[] entries
    )
    {
        lowerBounds.Add(min);
        upperBounds.Add(max);
        costs.Add(cost);
        curvatures.Add(curvature);

        firstEntries.Add(entryRows.Count);
        foreach (var (row, value) in entries)
        {
            entryRows.Add(row);
            entryValues.Add(value);
        }
    }

    /// <summary>The least value, or null if no point is feasible.</summary>
    /// <exception cref="NotSupportedException">HiGHS could not tell.</exception>
    public double? Minimum()
    {
        var solver = Create();
        try
        {
            SetOptions(solver);
            PassProgram(solver);

            // Whatever has failed so far shows in the model's status.
            _ = Run(solver);
            return ReadMinimum(solver);
        }
        finally
        {
            Destroy(solver);
        }
    }

    private static void SetOptions(nint solver)
    {
        _ = SetBoolOption(solver, CString("output_flag"), 0);
        _ = SetStringOption(solver, CString("presolve"), CString("off"));
        _ = SetStringOption(solver, CString("qp_regularization_value"), CString("1e-12"));
    }

    private void PassProgram(nint solver)
    {
        // The curvatures are the diagonal of the Hessian matrix. With none at all, the program is a linear one.
        var variables = costs.Count;
        var isQuadratic = curvatures.Any(curvature => curvature > 0);
        int[] diagonal = [.. Enumerable.Range(0, variables)];

        _ = PassModel(
            solver,
            columnCount: variables,
            rowCount: rowValues.Length,
            entryCount: entryRows.Count,
            hessianEntryCount: isQuadratic ? variables : 0,
            matrixFormat: MatrixByColumn,
            hessianFormat: TriangularHessian,
            sense: Minimise,
            offset: 0,
            costs: [.. costs],
            columnLower: [.. lowerBounds],
            columnUpper: [.. upperBounds],
            rowLower: rowValues,
            rowUpper: rowValues,
            columnStarts: [.. firstEntries],
            entryRows: [.. entryRows],
            entryValues: [.. entryValues],
            hessianStarts: diagonal,
            hessianRows: diagonal,
            hessianValues: [.. curvatures],
            integrality: 0
        );
    }

    private static double? ReadMinimum(nint solver)
    {
        var status = GetModelStatus(solver);
        if (status == Infeasible)
            return null;

        var minimum = GetObjectiveValue(solver);
        if (status != Optimal || !double.IsFinite(minimum))
            throw new NotSupportedException($"HiGHS ended with status {status}.");

        return minimum;
    }
}
