using System.Text.Encodings.Web;
using System.Text.Unicode;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;

namespace Commonwatt.Reports;

/// <summary>Writes a report as one page that holds its own styles and scripts.</summary>
internal static class Html
{
    public static MarkupString Styles => new(Resource("report.css"));

    public static MarkupString Scripts => new(ECharts() + Resource("charts.js"));

    public static void Write(this Report report, TextWriter writer)
    {
        using var renderer = new HtmlRenderer(new Services(), NullLoggerFactory.Instance);
        renderer
            .Dispatcher.InvokeAsync(() =>
                renderer
                    .BeginRenderingComponent<ReportPage>(
                        ParameterView.FromDictionary(
                            new Dictionary<string, object?> { [nameof(ReportPage.Report)] = report }
                        )
                    )
                    .WriteHtmlTo(writer)
            )
            .GetAwaiter()
            .GetResult();
    }

    /// <summary>The library with its licence notice, without the Blazor glue that its package appends.</summary>
    private static string ECharts()
    {
        var bundle = Resource("echarts.js");
        return bundle[..bundle.LastIndexOf("window.vizorECharts =", StringComparison.Ordinal)];
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Html).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>Leaves letters of all scripts as they are, so that the page's source can be read and searched.</summary>
    private sealed class Services : IServiceProvider
    {
        public object? GetService(Type serviceType) =>
            serviceType == typeof(HtmlEncoder) ? HtmlEncoder.Create(UnicodeRanges.All) : null;
    }
}
