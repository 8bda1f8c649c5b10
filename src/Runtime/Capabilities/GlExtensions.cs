using GlesOnVk.VulkanBackend;

namespace GlesOnVk.Runtime.Capabilities;

/// <summary>The rows of <see cref="ExtensionTable"/> that are offered on one device.</summary>
internal sealed class GlExtensions(GpuDevice device, bool isStrict)
{
    /// <summary>In alphabetical order. Made on first use, since it asks the device about many formats.</summary>
    public string[] Names => field ??= List();

    public bool Has(Extension row) =>
        device.Has(row.Needs) && !(row.IsLenient && isStrict) && row.Test?.Invoke(device) != false;

    private string[] List()
    {
        string[] names = Array.ConvertAll(Array.FindAll(ExtensionTable.Rows, Has), row => row.Name);
        Array.Sort(names, StringComparer.Ordinal);
        return names;
    }
}
