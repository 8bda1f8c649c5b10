using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Formats;

/// <summary>How one element of a vertex attribute is stored.</summary>
internal readonly record struct AttributeLayout(GLenum Type, int Components, bool Normalized, bool IsInteger)
{
    public bool IsPacked => Type is GL_INT_2_10_10_10_REV or GL_UNSIGNED_INT_2_10_10_10_REV;

    /// <summary>The size of a component, or of the word that holds packed ones; 0 for an invalid type.</summary>
    public int ComponentBytes => Type switch
    {
        GL_BYTE or GL_UNSIGNED_BYTE => 1,
        GL_SHORT or GL_UNSIGNED_SHORT => 2,
        GL_INT or GL_UNSIGNED_INT => 4,
        _ when IsInteger => 0,
        GL_HALF_FLOAT or GL_HALF_FLOAT_OES => 2,
        GL_FLOAT or GL_FIXED or GL_INT_2_10_10_10_REV or GL_UNSIGNED_INT_2_10_10_10_REV => 4,
        _ => 0,
    };

    public int Bytes => IsPacked ? 4 : Components * ComponentBytes;

    /// <summary>The kind of shader input that it is meant for.</summary>
    public ScalarKind Kind => !IsInteger ? ScalarKind.Float
        : Type is GL_BYTE or GL_SHORT or GL_INT ? ScalarKind.Int
        : ScalarKind.Uint;

    /// <summary>The format with a whole word for each component, which every device reads.</summary>
    public static VertexFormat WideFormat(ScalarKind kind, int components) => kind switch
    {
        ScalarKind.Int => new(VertexComponent.Int32, components, VertexReading.Integer),
        ScalarKind.Uint => new(VertexComponent.UInt32, components, VertexReading.Integer),
        _ => new(VertexComponent.Float32, components),
    };

    /// <summary>The format in which the device reads it as it is, if there is one.</summary>
    public VertexFormat? NativeFormat(GpuDevice device)
    {
        VertexComponent? component = Type switch
        {
            GL_FLOAT => VertexComponent.Float32,
            GL_BYTE => VertexComponent.Int8,
            GL_UNSIGNED_BYTE => VertexComponent.UInt8,
            GL_SHORT => VertexComponent.Int16,
            GL_UNSIGNED_SHORT => VertexComponent.UInt16,
            GL_INT => VertexComponent.Int32,
            GL_UNSIGNED_INT => VertexComponent.UInt32,
            GL_HALF_FLOAT or GL_HALF_FLOAT_OES => VertexComponent.Float16,
            GL_INT_2_10_10_10_REV => VertexComponent.PackedInt,
            GL_UNSIGNED_INT_2_10_10_10_REV => VertexComponent.PackedUInt,
            _ => null,
        };
        VertexReading reading = IsInteger ? VertexReading.Integer
            : Normalized ? VertexReading.Normalized
            : VertexReading.Scaled;
        VertexFormat format = component is null ? default : new VertexFormat(component.Value, Components, reading);
        return device.Supports(format) ? format : null;
    }
}
