using System.Text;
using ScottPlot;
using SkiaSharp;

namespace Galdist.Plots.Drawing;

/// <summary>Text for figures.</summary>
internal static class Labels
{
    /// <summary>A catalog's text, cut to fit on one line.</summary>
    public static string Shortened(string text, int length) =>
        string.Concat(text.EnumerateRunes().Take(length).Select(rune => Rune.IsControl(rune) ? " " : rune.ToString()))
        + (text.Length > length ? "…" : "");

    /// <summary>Bold text on as many lines as a width needs. A word is broken only if it is wider than that.</summary>
    public static string Wrapped(string text, float fontSize, float pixels)
    {
        BundledFont.Register();
        using var font = new SKFont(Fonts.GetTypeface(BundledFont.Name, bold: true, italic: false), fontSize);
        List<string> lines = [""];
        foreach (Rune rune in text.EnumerateRunes())
        {
            string line = lines[^1] + rune;
            if (rune.Value == '\n')
            {
                lines.Add("");
            }
            else if (rune.Value == ' ' || font.MeasureText(line) <= pixels)
            {
                lines[^1] = line;
            }
            else
            {
                int end = line.LastIndexOfAny([' ', '_']) is >= 0 and int gap ? gap + 1 : lines[^1].Length;
                lines[^1] = line[..end];
                lines.Add(line[end..]);
            }
        }

        return string.Join('\n', lines.Select(line => line.TrimEnd()).Where(line => line.Length > 0));
    }

    /// <summary>The room that the tallest of some texts needs beyond one line.</summary>
    public static int ExtraPixels(IEnumerable<string> texts) =>
        18 * texts.Max(text => text.Count(letter => letter == '\n'));
}
