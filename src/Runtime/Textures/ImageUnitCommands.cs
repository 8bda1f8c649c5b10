using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Formats;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;
using GlesOnVk.VulkanBackend.Formats;

namespace GlesOnVk.Runtime.Textures;

/// <summary>Binding textures for image loads and stores (ES 3.1 section 8.22).</summary>
internal static class ImageUnitCommands
{
    public static void BindImageTexture(
        GlContext gl, uint unit, uint texture, int level, bool layered, int layer, GLenum access, GLenum format)
    {
        var binding = new ImageUnit(gl.Shared.Textures[texture], level, layered, layer, access, format);
        if (CheckUnit(gl, unit) && Check(gl, binding) && (texture == 0 || CheckTexture(gl, texture, binding.Texture)))
        {
            gl.ImageUnits.Bind((int)unit, binding);
        }
    }

    /// <summary>The indexed state of a unit; null for a name that is none of it.</summary>
    public static StateValue? Read(GlContext gl, GLenum name, uint index)
    {
        ImageUnit unit = index < gl.ImageUnits.Count ? gl.ImageUnits[(int)index] : default;
        StateValue value = name switch
        {
            GL_IMAGE_BINDING_NAME => StateValue.NameOf(unit.Texture),
            GL_IMAGE_BINDING_LEVEL => unit.Level,
            GL_IMAGE_BINDING_LAYERED => unit.IsLayered,
            GL_IMAGE_BINDING_LAYER => unit.Layer,
            GL_IMAGE_BINDING_ACCESS => unit.Access,
            GL_IMAGE_BINDING_FORMAT => unit.Format,
            _ => default(StateValue),
        };
        return !value.Exists ? (StateValue?)null : CheckUnit(gl, index) ? value : default(StateValue);
    }

    private static bool CheckUnit(GlContext gl, uint unit) =>
        unit < gl.ImageUnits.Count || gl.InvalidValue($"the unit is {unit}, and there are {gl.ImageUnits.Count}");

    private static bool Check(GlContext gl, in ImageUnit binding) =>
        ((binding.Level | binding.Layer) >= 0
            || gl.InvalidValue($"level is {binding.Level} and layer {binding.Layer}, and neither may be negative"))
        && (binding.Access is GL_READ_ONLY or GL_WRITE_ONLY or GL_READ_WRITE
            || gl.InvalidEnum($"access is {binding.Access.Name()}, which is not a kind of access"))
        && (ImageUnitFormats.Has(binding.Format)
            || gl.InvalidValue($"format is {binding.Format.Name()}, which is not a format of image units"));

    private static bool CheckTexture(GlContext gl, uint name, Texture? texture) => texture is null
        ? gl.InvalidValue($"{name} is not the name of a texture")
        : texture.ImmutableLevels > 0 || texture.Kind is ImageKind.Buffer or ImageKind.External
            || gl.InvalidOperation($"texture {name} has no storage from glTexStorage");
}
