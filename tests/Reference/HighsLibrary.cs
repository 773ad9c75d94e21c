using System.Runtime.InteropServices;
using System.Text;

namespace Commonwatt.Reference;

/// <summary>The functions and constants of HiGHS's C interface that <see cref="Highs"/> uses.</summary>
internal static class HighsLibrary
{
    public const string FileName = "libhighs.so.1";

    // How a model is given.
    public const int MatrixByColumn = 1;
    public const int TriangularHessian = 1;
    public const int Minimise = 1;

    // How a run ends.
    public const int Optimal = 7;
    public const int Infeasible = 8;

    public static byte[] CString(string text) => Encoding.UTF8.GetBytes(text + '\0');

    [DllImport(FileName, EntryPoint = "Highs_create")]
    public static extern nint Create();

    [DllImport(FileName, EntryPoint = "Highs_destroy")]
    public static extern void Destroy(nint solver);

    [DllImport(FileName, EntryPoint = "Highs_setBoolOptionValue")]
    public static extern int SetBoolOption(nint solver, byte[] name, int value);

    [DllImport(FileName, EntryPoint = "Highs_setStringOptionValue")]
    public static extern int SetStringOption(nint solver, byte[] name, byte[] value);

    [DllImport(FileName, EntryPoint = "Highs_passModel")]
    public static extern int PassModel(
        nint solver,
        int columnCount,
        int rowCount,
        int entryCount,
        int hessianEntryCount,
        int matrixFormat,
        int hessianFormat,
        int sense,
        double offset,
        double[] costs,
        double[] columnLower,
        double[] columnUpper,
        double[] rowLower,
        double[] rowUpper,
        int[] columnStarts,
        int[] entryRows,
        double[] entryValues,
        int[] hessianStarts,
        int[] hessianRows,
        double[] hessianValues,
        nint integrality
    );

    [DllImport(FileName, EntryPoint = "Highs_run")]
    public static extern int Run(nint solver);

    [DllImport(FileName, EntryPoint = "Highs_getModelStatus")]
    public static extern int GetModelStatus(nint solver);

    [DllImport(FileName, EntryPoint = "Highs_getObjectiveValue")]
    public static extern double GetObjectiveValue(nint solver);
}
