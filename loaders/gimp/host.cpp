#include "host.hpp"

#include "load.hpp"

#include <algorithm>

namespace lazuli::gimp {

#if GIMP_MAJOR_VERSION >= 3

namespace {

GimpValueArray* answer(GimpProcedure* procedure, const Loaded& loaded) {
    if (!loaded.error.empty()) {
        return gimp_procedure_new_return_values(
            procedure, GIMP_PDB_EXECUTION_ERROR,
            g_error_new_literal(G_FILE_ERROR, G_FILE_ERROR_FAILED, loaded.error.c_str()));
    }
    GimpValueArray* values = gimp_procedure_new_return_values(procedure, GIMP_PDB_SUCCESS, nullptr);
    GIMP_VALUES_SET_IMAGE(values, 1, loaded.image);
    return values;
}

GimpValueArray* run_load(GimpProcedure* procedure, GimpRunMode /*mode*/, GFile* file,
                         GimpMetadata* /*metadata*/, GimpMetadataLoadFlags* /*flags*/,
                         GimpProcedureConfig* /*config*/, gpointer /*data*/) {
    return answer(procedure, load(g_file_peek_path(file)));
}

GimpValueArray* run_thumbnail(GimpProcedure* procedure, GFile* file, gint side,
                              GimpProcedureConfig* /*config*/, gpointer /*data*/) {
    const Loaded loaded = load_thumbnail(g_file_peek_path(file), side);
    GimpValueArray* values = answer(procedure, loaded);
    if (loaded.error.empty()) {
        GIMP_VALUES_SET_INT(values, 2, static_cast<gint>(loaded.size.width));
        GIMP_VALUES_SET_INT(values, 3, static_cast<gint>(loaded.size.height));
        gimp_value_array_truncate(values, 4);
    }
    return values;
}

GList* list_procedures(GimpPlugIn* /*plug_in*/) {
    GList* names = g_list_append(nullptr, g_strdup(thumbnail_procedure));
    for (const FileFormat& format : file_formats) {
        names = g_list_append(names, g_strdup(format.procedure));
    }
    return names;
}

GimpProcedure* create_procedure(GimpPlugIn* plug_in, const gchar* name) {
    const auto* const format =
        std::ranges::find(file_formats, std::string_view(name), &FileFormat::procedure);
    if (format == file_formats.end()) {
        return gimp_thumbnail_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run_thumbnail,
                                            nullptr, nullptr);
    }
    GimpProcedure* procedure = gimp_load_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN,
                                                       run_load, nullptr, nullptr);
    gimp_procedure_set_menu_label(procedure, format->title);
    gimp_procedure_set_documentation(procedure, purpose, nullptr, nullptr);
    gimp_file_procedure_set_mime_types(GIMP_FILE_PROCEDURE(procedure), format->mime_types);
    gimp_file_procedure_set_extensions(GIMP_FILE_PROCEDURE(procedure), format->extensions);
    gimp_file_procedure_set_magics(GIMP_FILE_PROCEDURE(procedure), format->magics);
    gimp_load_procedure_set_thumbnail_loader(GIMP_LOAD_PROCEDURE(procedure), thumbnail_procedure);
    return procedure;
}

int serve(int argc, char** argv) {
    const GClassInitFunc fill_class = [](gpointer type_class, gpointer /*data*/) {
        GimpPlugInClass* methods = GIMP_PLUG_IN_CLASS(type_class);
        methods->query_procedures = list_procedures;
        methods->create_procedure = create_procedure;
        methods->set_i18n = nullptr;
    };
    return gimp_main(g_type_register_static_simple(GIMP_TYPE_PLUG_IN, "LazuliPlugIn",
                                                   sizeof(GimpPlugInClass), fill_class,
                                                   sizeof(GimpPlugIn), nullptr, GTypeFlags{}),
                     argc, argv);
}

} // namespace

void select_layer(ImageHandle image, LayerHandle layer) {
    std::array<const GimpLayer*, 2> list{layer, nullptr};
    gimp_image_set_selected_layers(image, list.data());
}

#else

// GIMP 2.10 knows every kind of item by a plain number.
#define GIMP_ITEM(number) (number)
#define GIMP_DRAWABLE(number) (number)

namespace {

GimpParamDef parameter(GimpPDBArgType type, const char* name) {
    return {type, const_cast<char*>(name), const_cast<char*>(name)};
}

void query() {
    const auto install = [](const char* name, const char* title,
                            std::initializer_list<GimpParamDef> in,
                            std::initializer_list<GimpParamDef> out) {
        gimp_install_procedure(name, purpose, "", "", "", "", title, nullptr, GIMP_PLUGIN,
                               static_cast<gint>(in.size()), static_cast<gint>(out.size()),
                               in.begin(), out.begin());
    };
    const GimpParamDef file = parameter(GIMP_PDB_STRING, "filename");
    const GimpParamDef image = parameter(GIMP_PDB_IMAGE, "image");
    install(thumbnail_procedure, nullptr, {file, parameter(GIMP_PDB_INT32, "thumb-size")},
            {image, parameter(GIMP_PDB_INT32, "width"), parameter(GIMP_PDB_INT32, "height")});
    for (const FileFormat& format : file_formats) {
        install(format.procedure, format.title,
                {parameter(GIMP_PDB_INT32, "run-mode"), file,
                 parameter(GIMP_PDB_STRING, "raw-filename")},
                {image});
        gimp_register_file_handler_mime(format.procedure, format.mime_types);
        gimp_register_magic_load_handler(format.procedure, format.extensions, "", format.magics);
        gimp_register_thumbnail_loader(format.procedure, thumbnail_procedure);
    }
}

void run(const gchar* name, gint /*count*/, const GimpParam* in, gint* out_count, GimpParam** out) {
    // GIMP reads these after the function has returned.
    static Loaded loaded;
    static std::array<GimpParam, 4> values;
    const bool is_thumbnail = name == std::string_view(thumbnail_procedure);
    loaded = is_thumbnail ? load_thumbnail(in[0].data.d_string, in[1].data.d_int32)
                          : load(in[1].data.d_string);
    values = {{{GIMP_PDB_STATUS, {.d_status = GIMP_PDB_SUCCESS}},
               {GIMP_PDB_IMAGE, {.d_image = loaded.image}},
               {GIMP_PDB_INT32, {.d_int32 = static_cast<gint32>(loaded.size.width)}},
               {GIMP_PDB_INT32, {.d_int32 = static_cast<gint32>(loaded.size.height)}}}};
    if (!loaded.error.empty()) {
        values[0].data.d_status = GIMP_PDB_EXECUTION_ERROR;
        values[1] = {GIMP_PDB_STRING, {.d_string = loaded.error.data()}};
    }
    *out = values.data();
    *out_count = is_thumbnail && loaded.error.empty() ? 4 : 2;
}

int serve(int argc, char** argv) {
    static const GimpPlugInInfo procedures{nullptr, nullptr, query, run};
    return gimp_main(&procedures, argc, argv);
}

} // namespace

void select_layer(ImageHandle image, LayerHandle layer) {
    gimp_image_set_active_layer(image, layer);
}

#endif

GeglBuffer* pixels_of(LayerHandle layer) {
    return gimp_drawable_get_buffer(GIMP_DRAWABLE(layer));
}

GeglBuffer* mask_pixels_of(LayerHandle layer) {
    return gimp_drawable_get_buffer(GIMP_DRAWABLE(gimp_layer_get_mask(layer)));
}

std::string name_of(LayerHandle layer) {
    const g_autofree gchar* name = gimp_item_get_name(GIMP_ITEM(layer));
    return name != nullptr ? name : "";
}

void set_visible(LayerHandle layer, bool visible) {
    gimp_item_set_visible(GIMP_ITEM(layer), visible ? TRUE : FALSE);
}

} // namespace lazuli::gimp

int main(int argc, char** argv) {
    return lazuli::gimp::serve(argc, argv);
}
