#pragma once

#include <QImageIOPlugin>

namespace lazuli::qt {

/// The plugin does not write, so that saving in a viewer cannot flatten a layered file.
class Plugin : public QImageIOPlugin {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID "org.qt-project.Qt.QImageIOHandlerFactoryInterface" FILE "plugin.json")

public:
    Capabilities capabilities(QIODevice* device, const QByteArray& format) const override;
    QImageIOHandler* create(QIODevice* device, const QByteArray& format) const override;
};

} // namespace lazuli::qt
