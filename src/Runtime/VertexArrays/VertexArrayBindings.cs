using System.Numerics;
using System.Runtime.Intrinsics;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Devices;

namespace GlesOnVk.Runtime.VertexArrays;

/// <summary>What an attribute reads while its array is disabled: four words, of the kind that set them.</summary>
internal readonly record struct CurrentValue(Vector128<uint> Words, ScalarKind Kind)
{
    public static CurrentValue Of(Vector4 value) => new(value.AsVector128().AsUInt32(), ScalarKind.Float);

    public double Component(int index) => Kind switch
    {
        ScalarKind.Float => Words.AsSingle()[index],
        ScalarKind.Int => Words.AsInt32()[index],
        _ => (double)Words[index],
    };
}

/// <summary>A context's vertex array objects, which are never shared, and its current attribute values.</summary>
internal sealed class VertexArrayBindings
{
    public VertexArrayBindings(GpuDevice device)
    {
        Bound = Default = new VertexArray(0, device);
        Array.Fill(CurrentValues, CurrentValue.Of(Vector4.UnitW));
    }

    public NameTable<VertexArray> Names { get; } = new();

    public VertexArray Default { get; }

    /// <summary>It holds no reference, since deleting the bound array unbinds it.</summary>
    public VertexArray Bound { get; set; }

    public CurrentValue[] CurrentValues { get; } = new CurrentValue[DeviceLimits.MaxVertexAttributes];

    public void Release()
    {
        Names.DeleteAll();
        Default.Release();
    }
}
