using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace SarRegNative.Cli;

/// <summary>Markup. Whatever is put into it is escaped unless it is markup too, so that users' text stays text.</summary>
internal readonly struct Html
{
    private readonly string? markup;

    private Html(string markup) => this.markup = markup;

    public static implicit operator Html(string? text) => new(Escape(text));

    /// <summary>The literal parts are markup, and the holes are text. Attribute values must be in double quotes.</summary>
    public static Html Of(Template template) => new(template.Builder.ToString());

    public static Html Join(IEnumerable<Html> parts) => new(string.Concat(parts));

    /// <summary>Markup that the product itself supplies.</summary>
    public static Html Trusted(string markup) => new(markup);

    /// <summary>A user's name for something, which may be long or run from right to left.</summary>
    public static Html Name(string name) => Of($"<bdi class=\"name\">{name}</bdi>");

    /// <summary>A link to a file beside the page, by its relative path.</summary>
    public static Html Link(string path, Html label) =>
        Of($"<a href=\"{string.Join('/', path.Split('/', Path.DirectorySeparatorChar).Select(Uri.EscapeDataString))}\">{label}</a>");

    public override string ToString() => markup ?? "";

    private static string Escape(string? text) => WebUtility.HtmlEncode(text ?? "");

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        public StringBuilder Builder { get; } = new(literalLength + 8 * formattedCount);

        public void AppendLiteral(string markup) => Builder.Append(markup);

        public void AppendFormatted(Html markup) => Builder.Append(markup.markup);

        public void AppendFormatted(IEnumerable<Html> parts) => AppendFormatted(Join(parts));

        public void AppendFormatted(string? text) => Builder.Append(Escape(text));

        public void AppendFormatted(double number, string format = "0.##") =>
            Builder.Append(number.ToString(format, CultureInfo.InvariantCulture));
    }
}
