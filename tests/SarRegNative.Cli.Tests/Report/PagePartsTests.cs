using SarRegNative.Cli;

namespace SarRegNative.Tests;

public class PagePartsTests
{
    [Fact]
    public void Text_is_escaped_once_and_markup_never()
    {
        string text = "<\"&'>";
        Assert.Equal("<p><b>&lt;&quot;&amp;&#39;&gt;</b></p>", Html.Of($"<p>{Html.Of($"<b>{text}</b>")}</p>").ToString());
    }

    [Fact]
    public void A_link_to_a_file_cannot_become_a_script_or_a_fragment() =>
        Assert.Equal("<a href=\"javascript%3Ax/a%20%231.html\">b</a>", Html.Link("javascript:x/a #1.html", "b").ToString());

    [Fact]
    public void A_transform_is_told_as_mirror_scale_shear_turn_and_shift()
    {
        // A quarter turn [0 -1; 1 0] times the shear [1 0.5; 0 1] times diag(-2, 3).
        var parts = TransformParts.Of(MatrixTransform.FromAffine(0, -3, 10, -2, 1.5, 20), new(1, 2));
        Assert.Equal(new(new(3, 19), 90, new(2, 3), 0.5, Mirrored: true), parts);
    }

    [Fact]
    public void An_overview_averages_the_valid_pixels_of_each_block()
    {
        var strip = new Raster(Enumerable.Range(0, 4097).Select(x => x is 1 or 2 or 3 ? float.NaN : x).ToArray(), 4097, 1);
        Overview overview = Overview.Of(strip, new());
        Assert.Equal((2, 2049), (overview.Step, overview.Pixels.Width));
        Assert.Equal([0, float.NaN, 4.5f, 4094.5f, 4096], new[] { 0, 1, 2, 2047, 2048 }.Select(x => overview.Pixels[x, 0]));
    }

    [Theory]
    [InlineData(0, 1, 0, 1, 0.2)]
    [InlineData(0, 0, 0, 0.2, 0.2)]
    [InlineData(-7, 130, -50, 150, 50)]
    public void An_axis_ends_on_round_numbers(double low, double high, double first, double last, double step) =>
        Assert.Equal(new Axis("", first, last, step), Axis.Over("", low, high));
}
