namespace Commonwatt.Tests;

/// <summary>No damage to one of a case's own files may crash the program.</summary>
public class DamagedTableTests
{
    [Theory]
    [InlineData("community.toml")]
    [InlineData("members.csv")]
    [InlineData("generation.csv")]
    public void A_mutated_case_gives_a_result_or_an_input_error(string file)
    {
        using var scratch = Scratch.CopyOf(Paths.Example("microgrid-day"));
        var original = File.ReadAllBytes(scratch[file]);

        Mutations.Check(original, count: 500, damaged => scratch.With(file, damaged).Settle());
    }
}
