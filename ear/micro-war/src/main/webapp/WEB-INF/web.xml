<?xml version="1.0" encoding="UTF-8"?>
<!-- For Payara Micro: the adapter is deployed by itself, and the WAR brings its own SOAP stack. -->
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="https://jakarta.ee/xml/ns/jakartaee https://jakarta.ee/xml/ns/jakartaee/web-app_6_0.xsd"
         version="6.0">
  <listener>
    <listener-class>com.sun.xml.ws.transport.http.servlet.WSServletContextListener</listener-class>
  </listener>
  <servlet>
    <servlet-name>soap</servlet-name>
    <servlet-class>com.sun.xml.ws.transport.http.servlet.WSServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>soap</servlet-name>
    <url-pattern>/soap</url-pattern>
  </servlet-mapping>
  <servlet>
    <servlet-name>partner</servlet-name>
    <servlet-class>org.archivar.web.PartnerServlet</servlet-class>
  </servlet>
  <servlet-mapping>
    <servlet-name>partner</servlet-name>
    <url-pattern>/partner</url-pattern>
  </servlet-mapping>
  <error-page>
    <location>/problem</location>
  </error-page>
  <connection-factory>
    <name>java:app/archivar/plc</name>
    <interface-name>org.archivar.connector.api.PlcConnectionFactory</interface-name>
    <resource-adapter>plc</resource-adapter>
    <transaction-support>NoTransaction</transaction-support>
  </connection-factory>
</web-app>
