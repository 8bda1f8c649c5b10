using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.Programs;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Diagnostics;

/// <summary>
/// The labels of KHR_debug and EXT_debug_label. Objects with device storage pass theirs on to Vulkan.
/// </summary>
internal static unsafe class LabelCommands
{
    public static void ObjectLabel(GlContext gl, GLenum identifier, uint name, int length, byte* label) =>
        Set(gl, Find(gl, identifier, name), length, label);

    public static void ObjectPtrLabel(GlContext gl, void* sync, int length, byte* label) =>
        Set(gl, FindSync(gl, (nuint)sync), length, label);

    public static void GetObjectLabel(
        GlContext gl, GLenum identifier, uint name, int bufSize, int* length, byte* label) =>
        Get(gl, Find(gl, identifier, name), bufSize, length, label);

    public static void GetObjectPtrLabel(GlContext gl, void* sync, int bufSize, int* length, byte* label) =>
        Get(gl, FindSync(gl, (nuint)sync), bufSize, length, label);

    public static void LabelObject(GlContext gl, GLenum type, uint name, int length, byte* label)
    {
        if (length >= 0 || gl.InvalidValue($"length is {length}, and must not be negative"))
        {
            Set(gl, Find(gl, IdentifierOf(type), name, GL_INVALID_OPERATION), length == 0 ? -1 : length, label);
        }
    }

    public static void GetObjectLabelEXT(GlContext gl, GLenum type, uint name, int bufSize, int* length, byte* label) =>
        Get(gl, Find(gl, IdentifierOf(type), name, GL_INVALID_OPERATION), bufSize, length, label);

    private static GLenum IdentifierOf(GLenum type) => type switch
    {
        GL_BUFFER_OBJECT_EXT => GL_BUFFER,
        GL_SHADER_OBJECT_EXT => GL_SHADER,
        GL_PROGRAM_OBJECT_EXT => GL_PROGRAM,
        GL_PROGRAM_PIPELINE_OBJECT_EXT => GL_PROGRAM_PIPELINE,
        GL_VERTEX_ARRAY_OBJECT_EXT => GL_VERTEX_ARRAY,
        GL_QUERY_OBJECT_EXT => GL_QUERY,
        _ => type,
    };

    private static void Set(GlContext gl, GlObject? target, int length, byte* label)
    {
        int bytes = GlText.Bytes(label, length).Length;
        if (target is not null && (bytes < DebugOutput.MaxLabelLength
            || gl.InvalidValue($"the label has {bytes} bytes, and must have fewer than {DebugOutput.MaxLabelLength}")))
        {
            target.Label = label is null ? null : GlText.Read(label, length);
        }
    }

    private static void Get(GlContext gl, GlObject? target, int bufSize, int* length, byte* label)
    {
        string text = target?.Label ?? "";
        if (target is not null && GlText.Write(gl.Errors, text, bufSize, length, label) && label is null)
        {
            GlText.Store(length, System.Text.Encoding.UTF8.GetByteCount(text));
        }
    }

    private static GlObject? Find(GlContext gl, GLenum identifier, uint name, GLenum ifMissing = GL_INVALID_VALUE)
    {
        (GlObject? found, string? kind) = identifier switch
        {
            GL_BUFFER_KHR => (gl.Shared.Buffers[name], "buffer"),
            GL_SHADER_KHR => (gl.Shared.ShadersAndPrograms[name] as ShaderObject, "shader"),
            GL_PROGRAM_KHR => (gl.Shared.ShadersAndPrograms[name] as ProgramObject, "program"),
            GL_PROGRAM_PIPELINE_KHR when gl.Limits.HasEs31 => (gl.Programs.Pipelines[name], "program pipeline"),
            GL_VERTEX_ARRAY_KHR => (gl.VertexArrays.Names[name], "vertex array"),
            GL_QUERY_KHR => (gl.Queries.Names[name], "query"),
            GL_TRANSFORM_FEEDBACK => (gl.TransformFeedbacks.Names[name], "transform feedback object"),
            GL_SAMPLER_KHR => (gl.Shared.Samplers[name], "sampler"),
            GL_TEXTURE => (gl.Shared.Textures[name], "texture"),
            GL_RENDERBUFFER => (gl.Shared.Renderbuffers[name], "renderbuffer"),
            GL_FRAMEBUFFER => (gl.Framebuffers.Names[name], "framebuffer"),
            _ => ((GlObject?)null, (string?)null),
        };
        if (kind is null)
        {
            gl.InvalidEnum($"identifier {identifier.Name()} is not a kind of object");
        }
        else if (found is null)
        {
            gl.Error(ifMissing, $"{kind} {name} does not exist; most objects are made when their name is first bound");
        }

        return found;
    }

    private static GlObject? FindSync(GlContext gl, nuint sync)
    {
        GlObject? found = sync <= uint.MaxValue ? gl.Shared.Syncs[(uint)sync] : null;
        if (found is null)
        {
            gl.InvalidValue($"ptr 0x{sync:X} is not a sync object");
        }

        return found;
    }
}
