using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.VulkanBackend;

namespace GlesOnVk.Runtime.Capabilities;

/// <summary>The rows of <see cref="ExtensionTable"/> that are offered on one device.</summary>
internal sealed class GlExtensions(GpuDevice device, Settings settings)
{
    private readonly GlVersion _version = VersionTable.Offered(device, settings);

    // Each is found when it is first asked for, since some ask the device about many formats.
    private readonly Answer[] _answers = new Answer[ExtensionTable.Rows.Length];

    private enum Answer : byte
    {
        Unknown,
        Yes,
        No,
    }

    /// <summary>In alphabetical order.</summary>
    public string[] Names => field ??= List();

    public bool Has(Extension row) => _answers[row.Index] is var known and not Answer.Unknown
        ? known == Answer.Yes
        : Find(row);

    private bool Find(Extension row)
    {
        bool isOffered = (_version >= row.Since || (row.IsLenient && !settings.IsStrict)) && device.Has(row.Needs)
            && row.Test?.Invoke(device) != false;
        _answers[row.Index] = isOffered ? Answer.Yes : Answer.No;
        return isOffered;
    }

    private string[] List()
    {
        List<string> names = [];
        foreach (Extension row in Array.FindAll(ExtensionTable.Rows, Has))
        {
            names.AddRange(row.Alias is null ? [row.Name] : [row.Name, row.Alias]);
        }

        names.Sort(StringComparer.Ordinal);
        return [.. names];
    }
}
