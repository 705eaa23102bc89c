using System.Globalization;
using System.Text;
using SarRegNative.IO;

namespace SarRegNative.Tests;

public sealed class TextTests
{
    [Theory]
    [InlineData("x,y\n1.5,-2\n")]
    [InlineData("X ; Y\r\n\r\n1,5;-2\r\n;\r\n")]
    [InlineData("sep=;\nShips, June\n\"Y\";\"x\";name\n-2;1,5;\"a;\"\"b\"\"\nc\"")]
    [InlineData("# ships\nx\ty\r1.5\t\u22122\r# end")]
    [InlineData("x,y,\n\"1,5\",-2e0,\n")]
    [InlineData("  x   y\n 1.5  -2\n")]
    [InlineData("1.5,-2")]
    [InlineData("1,5;-2")]
    public void A_point_list_reads_the_same_however_it_was_saved(string text)
    {
        CultureInfo.CurrentCulture = new(
            "")
        { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "~" } };
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32 })
        {
            CsvTable table = CsvTable.Parse(TextFile.Read(new MemoryStream([.. encoding.Preamble, .. encoding.GetBytes(text)]), "a.csv"),
                "a.csv", "x", "y");
            CsvRow row = Assert.Single(table.Rows);
            Assert.Equal((1.5, -2), (table.Number(row, table.Column("x")), table.Number(row, table.Column("y"))));
        }
    }

    [Theory]
    [InlineData("x,y\n1,5,2,5", "line 2: it has 4 cells")]
    [InlineData("x,y\n\"1,234\",2", "ambiguous")]
    [InlineData("x;y\n1.234;2,5", "ambiguous")]
    [InlineData("x,y\n\"20,000\",\"1,234.5\"", "ambiguous")]
    [InlineData("x,y\n\n3 4,2", "line 3: x is '3 4'")]
    [InlineData("x,y\nnan,2", "not a number")]
    [InlineData("x,y\n\"1,2", "never closed")]
    [InlineData("x,X,y\n1,2,3", "two columns")]
    [InlineData("lon,lat\n1,2", "columns x and y")]
    public void What_is_ambiguous_or_wrong_is_named(string text, string cause) => Assert.Contains(cause, Assert.Throws<IOException>(() =>
    {
        CsvTable table = CsvTable.Parse(text, "a.csv", "x", "y");
        return table.Number(table.Rows[0], 0);
    }).Message);

    [Fact]
    public void A_byte_of_a_code_page_does_not_garble_the_UTF8_around_it() =>
        Assert.Equal("été €", TextFile.Decode([0xE9, .. "té "u8, 0x80]));

    [Fact]
    public void A_cell_cannot_become_a_formula_and_a_negative_number_stays_one() =>
        Assert.Equal("'=1+1,' @a,-2.5,'-inf,\"a,\"\"b\"\"\",\n", Csv.Line("=1+1", " @a", "-2.5", "-inf", "a,\"b\"", null));
}
