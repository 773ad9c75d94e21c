using System.Text;

namespace Commonwatt.Tests;

/// <summary>Names beyond ASCII are read as they were meant, or else refused.</summary>
public class TextDecodingTests
{
    [Fact]
    public void An_accent_is_the_same_however_it_is_stored()
    {
        using var scratch = CaseWithAccentApartFromItsLetter();
        scratch.With("members.csv", Encoding.Latin1.GetBytes("id\nJosé"));

        var bill = Assert.Single(scratch.Settle().Bills);

        Assert.Equal("José", bill.Member.Id);
    }

    [Fact]
    public void Another_script_needs_its_code_page()
    {
        byte[] houseInWindows1251 = [0xC4, 0xEE, 0xEC];
        using var scratch = CaseWithAccentApartFromItsLetter();
        scratch.With("members.csv", [.. "id,name\nJosé,"u8, .. houseInWindows1251]);

        scratch.Run().Refuses("members.csv, line 2", "data.encoding");
    }

    private static Scratch CaseWithAccentApartFromItsLetter() =>
        BareCase.WithConsumption("start,Jose\u0301", "2025-06-01T00:00,1");
}
